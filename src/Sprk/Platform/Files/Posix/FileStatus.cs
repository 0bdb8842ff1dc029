namespace Sprk.Platform;

/// <summary>The fields of <c>struct stat</c> that sprk uses, apart from any one system's layout.</summary>
internal readonly record struct FileStatus(
    int TypeAndMode,
    long Size,
    long ModifiedTicks,
    long ChangedTicks,
    ulong Inode,
    ulong Device,
    uint Links,
    uint Owner,
    uint Group
);
