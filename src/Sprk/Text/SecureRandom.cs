namespace Sprk.Text;

/// <summary>Text that nobody can guess, from the system's secure source.</summary>
/// <remarks>
/// On Linux, RandomNumberGenerator loads OpenSSL, which crashes a binary that has the C library linked in. A new Guid has its
/// random bits from the system itself.
/// </remarks>
internal static class SecureRandom
{
    // In network order, the bytes after these hold a Guid's version and variant.
    private const int RandomBytesOfGuid = 6;

    public static string TextOf(string characters, int length)
    {
        // Larger bytes would favour the first characters.
        var limit = 256 - (256 % characters.Length);
        var fairBytes = Bytes().Where(value => value < limit).Take(length);
        return string.Concat(fairBytes.Select(value => characters[value % characters.Length]));
    }

    private static IEnumerable<byte> Bytes()
    {
        while (true)
        {
            var bytes = Guid.NewGuid().ToByteArray(bigEndian: true);
            for (var i = 0; i < RandomBytesOfGuid; i++)
                yield return bytes[i];
        }
    }
}
