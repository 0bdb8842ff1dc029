using Xunit;

namespace {{ name }}.Tests;

public sealed class GreetingTests
{
    [Theory]
    [InlineData("Ann", "Hello, Ann!")]
    [InlineData(null, "Hello, world!")]
    public void A_greeting_names_whom_it_can(string? name, string expected) => Assert.Equal(expected, Greeting.For(name));
}
