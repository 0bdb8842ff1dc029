using Sprk.Platform;

namespace Sprk.Files;

/// <summary>
/// The modes that copies of a template get. A template's own modes are often an accident of where it is kept, such as a
/// read-only package store, or a shared drive on which everyone may write.
/// </summary>
internal sealed class CopiedModes
{
    private const int OwnerWrites = 0b010_000_000;
    private const int OthersWrite = 0b000_000_010;

    private int? umask;

    private int Umask => umask ??= Permissions.ReadUmask();

    public int Of(int templateMode)
    {
        var mode = templateMode | OwnerWrites;
        return (mode & OthersWrite) == 0 ? mode : mode & ~(Umask & OthersWrite);
    }

    /// <summary>What a copy's mode becomes when the file holds a secret.</summary>
    public int ForSecret(int mode) => (mode & ~Umask) | OwnerWrites;
}
