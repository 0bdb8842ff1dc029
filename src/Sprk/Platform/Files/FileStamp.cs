namespace Sprk.Platform;

/// <summary>What the system says of a file without its being read. The default value is nothing.</summary>
/// <param name="Kind">Never a link, since links are followed.</param>
/// <param name="IsExecutable">Whether its owner may run it.</param>
/// <param name="Size">Its length in bytes.</param>
/// <param name="ModifiedTicks">When it was written, which any program can set.</param>
/// <param name="ChangedTicks">When anything about it changed, which no program can set; 0 where that is not known.</param>
/// <param name="Identity">Its number on its disk; 0 where that is not known.</param>
internal readonly record struct FileStamp(
    Kind Kind,
    bool IsExecutable,
    long Size,
    long ModifiedTicks,
    long ChangedTicks,
    ulong Identity
);
