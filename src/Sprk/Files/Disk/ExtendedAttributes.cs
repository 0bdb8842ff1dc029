using System.Runtime.InteropServices;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>What Linux keeps beside a file's content: access lists, security labels and users' own tags.</summary>
internal static partial class ExtendedAttributes
{
    // Neither the list of names nor a value can be longer.
    private const int MostBytes = 1 << 16;

    /// <summary>Copies those that the user and the file system allow, and returns whether there were any.</summary>
    public static bool Copy(string from, string to)
    {
        if (llistxattr(from, [], 0) is not (> 0 and var size))
            return false;
        var (names, value) = (new byte[size], new byte[MostBytes]);
        foreach (
            var name in StrayBytes
                .Decode(names.AsSpan(0, (int)Math.Max(llistxattr(from, names, size), 0)))
                .Split('\0', StringSplitOptions.RemoveEmptyEntries)
        )
        {
            // These vouch for the old content, and the system itself drops them when a file is written.
            if (
                name is not ("security.capability" or "security.ima" or "security.evm")
                && lgetxattr(from, name, value, MostBytes) is >= 0 and var length
            )
                _ = lsetxattr(to, name, value, length, 0);
        }

        return true;
    }

    [LibraryImport("libc", StringMarshallingCustomType = typeof(NativePath))]
    private static partial nint llistxattr(string path, Span<byte> names, nint size);

    [LibraryImport("libc", StringMarshallingCustomType = typeof(NativePath))]
    private static partial nint lgetxattr(string path, string name, Span<byte> value, nint size);

    [LibraryImport("libc", StringMarshallingCustomType = typeof(NativePath))]
    private static partial int lsetxattr(string path, string name, ReadOnlySpan<byte> value, nint size, int flags);
}
