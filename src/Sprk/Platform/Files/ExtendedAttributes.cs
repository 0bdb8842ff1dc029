using System.Runtime.InteropServices;

namespace Sprk.Platform;

/// <summary>What Linux keeps beside a file's content: access lists, security labels and users' own tags.</summary>
internal static partial class ExtendedAttributes
{
    // Neither the list of names nor a value can be longer.
    private const int MostBytes = 1 << 16;

    /// <summary>Copies those that the user and the file system allow, and returns whether there were any.</summary>
    public static bool Copy(string from, string to)
    {
        var size = llistxattr(from, [], 0);
        if (size <= 0)
            return false;
        var list = new byte[size];
        var listLength = (int)Math.Max(llistxattr(from, list, size), 0);
        var names = StrayBytes.Decode(list.AsSpan(0, listLength)).Split('\0', StringSplitOptions.RemoveEmptyEntries);
        var value = new byte[MostBytes];
        foreach (var name in names)
        {
            // These hold only for the old content, and the system itself drops them when a file is written.
            if (name is "security.capability" or "security.ima" or "security.evm")
                continue;
            var length = lgetxattr(from, name, value, MostBytes);
            if (length >= 0)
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
