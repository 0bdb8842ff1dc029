namespace Sprk.Platform;

/// <summary>What Linux and macOS keep beside a file's content, such as security labels and users' own tags.</summary>
internal static class ExtendedAttributes
{
    /// <summary>Copies those that the user and the file system allow, and returns whether there were any.</summary>
    public static bool Copy(string from, string to)
    {
        var size = List(from, []);
        if (size <= 0)
            return false;
        var list = new byte[size];
        var listLength = Math.Max(List(from, list), 0);
        var names = StrayBytes.Decode(list.AsSpan(0, listLength)).Split('\0', StringSplitOptions.RemoveEmptyEntries);
        foreach (var name in names)
        {
            // These hold only for the old content, and Linux itself drops them when a file is written.
            if (name is not ("security.capability" or "security.ima" or "security.evm"))
                CopyOne(from, to, name);
        }

        return true;
    }

    private static void CopyOne(string from, string to, string name)
    {
        // The size is asked for first, since macOS cuts a resource fork to fit the room that it is given, with no error.
        var size = Get(from, name, []);
        if (size < 0)
            return;
        var value = new byte[size];
        if (Get(from, name, value) == size)
            Set(to, name, value);
    }

    private static int List(string path, Span<byte> names) =>
        OperatingSystem.IsMacOS()
            ? (int)MacLibc.listxattr(path, names, names.Length, MacLibc.AttributesOfLink)
            : (int)LinuxLibc.llistxattr(path, names, names.Length);

    private static int Get(string path, string name, Span<byte> value) =>
        OperatingSystem.IsMacOS()
            ? (int)MacLibc.getxattr(path, name, value, value.Length, 0, MacLibc.AttributesOfLink)
            : (int)LinuxLibc.lgetxattr(path, name, value, value.Length);

    private static void Set(string path, string name, ReadOnlySpan<byte> value) =>
        _ = OperatingSystem.IsMacOS()
            ? MacLibc.setxattr(path, name, value, value.Length, 0, MacLibc.AttributesOfLink)
            : LinuxLibc.lsetxattr(path, name, value, value.Length, 0);
}
