using System.Security.Cryptography;
using Sprk.Files;

namespace Sprk.Tests.Safety;

public sealed class BlobIdTests
{
    [Fact]
    public void The_digest_is_the_frameworks_at_every_length_and_however_the_bytes_are_split()
    {
        var random = new Random(1);
        for (var length = 0; length < 300; length++)
        {
            var bytes = new byte[length];
            random.NextBytes(bytes);
            var (hash, split) = (new Sha1(), random.Next(length + 1));
            hash.Append(bytes.AsSpan(0, split));
            hash.Append(bytes.AsSpan(split));
            Assert.Equal(Convert.ToHexStringLower(CryptographicOperations.HashData(HashAlgorithmName.SHA1, bytes)), hash.Finish());
        }
    }
}
