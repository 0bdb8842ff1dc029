namespace Sprk.Platform;

internal enum Kind
{
    None,
    File,
    Folder,
    Link,

    /// <summary>A device, socket or pipe.</summary>
    Other,
}

/// <summary>What is at a path. The default value is nothing.</summary>
internal readonly record struct Stat(
    Kind Kind,
    int Mode,
    long Size,
    long ModifiedTicks,
    ulong Device,
    uint Links,
    uint Owner,
    uint Group
)
{
    public bool Exists => Kind != Kind.None;
}
