using System.Security.Cryptography;
using Sprk.Text;

namespace Sprk.Tests;

public sealed class CryptographyTests
{
    [Fact]
    public void A_hash_equals_that_of_the_runtime_at_every_length_around_a_block()
    {
        var random = new Random(1);
        for (var length = 0; length < 300; length++)
        {
            var message = new byte[length];
            random.NextBytes(message);
            Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(message)), Sha256.HexOf(message));
        }
    }

    [Fact]
    public void A_random_text_has_its_length_and_all_of_the_characters_but_no_other()
    {
        var text = SecureRandom.TextOf("abcde", 1000);
        Assert.Equal(1000, text.Length);
        Assert.Equal("abcde", string.Concat(text.Distinct().Order()));
    }
}
