namespace Sprk.Hosting;

/// <summary>Why a file is watched.</summary>
internal enum WatchReason
{
    /// <summary>It is a Sprkfile or a <c>.env</c>.</summary>
    Definition,

    Source,

    /// <summary>No task has sources, and git does not ignore it.</summary>
    UnderRoot,
}

/// <summary>A file whose content differs from before. <paramref name="Content"/> is null if it is gone.</summary>
internal sealed record SeenChange(string Path, WatchReason Reason, bool IsNew, ContentMark? Content);
