using Sprk.Text;

namespace Sprk.Tests;

public sealed class FunctionTests
{
    // Native AOT can drop a function without a warning, and this process, which is not native, still has it.
    [Fact]
    public void The_binary_has_every_function_that_the_library_has()
    {
        using var sandbox = new Sandbox();
        var functions = ScriptLibrary
            .Sets.SelectMany(set => ScriptLibrary.MembersOf(set).Select(member => $"{set}.{member}"))
            .ToList();
        Assert.Contains("string.slice", functions);
        sandbox.Write("Sprkfile", $" --go  go\n{string.Concat(functions.Select(function => $"    @say {{{{ {function} }}}}\n"))}");
        Assert.Equal(new Outcome(0, "", ""), sandbox.Shell("sprk --check"));
    }
}
