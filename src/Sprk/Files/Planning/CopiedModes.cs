using System.Runtime.InteropServices;

namespace Sprk.Files;

/// <summary>
/// The modes that copies of a template get. A template's own modes are often an accident of where it is kept, such as a
/// read-only package store, or a shared drive on which everyone may write.
/// </summary>
internal sealed partial class CopiedModes
{
    private const int OwnerWrites = 0b010_000_000;
    private const int OthersWrite = 0b000_000_010;

    private static readonly Lock UmaskLock = new();

    private int? umask;

    private int Umask => umask ??= ReadUmask();

    public int Of(int templateMode)
    {
        var mode = templateMode | OwnerWrites;
        return (mode & OthersWrite) == 0 ? mode : mode & ~(Umask & OthersWrite);
    }

    /// <summary>What a copy's mode becomes when the file holds a secret.</summary>
    public int ForSecret(int mode) => (mode & ~Umask) | OwnerWrites;

    private static int ReadUmask()
    {
        const string Status = "/proc/self/status";
        const string Label = "Umask:";
        if (OperatingSystem.IsWindows())
            return 0;
        var lines = File.Exists(Status) ? File.ReadAllLines(Status) : [];
        if (Array.Find(lines, line => line.StartsWith(Label, StringComparison.Ordinal)) is { } found)
            return Convert.ToInt32(found[Label.Length..].Trim(), 8);

        // Elsewhere the only way to read it is to set it. A file that another thread makes meanwhile is private.
        lock (UmaskLock)
        {
            var old = SetUmask(0b000_111_111) & Modes.Folder;
            _ = SetUmask(old);
            return old;
        }
    }

    [LibraryImport("libc", EntryPoint = "umask")]
    private static partial int SetUmask(int mask);
}
