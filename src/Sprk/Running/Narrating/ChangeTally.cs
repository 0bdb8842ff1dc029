using Sprk.Files;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Running;

internal enum PathOutcome
{
    Created,
    Changed,
    Removed,
    Skipped,
}

/// <summary>What a run has done to one path, over all its batches.</summary>
/// <param name="Path">The full path.</param>
/// <param name="Outcome">What became of it.</param>
internal sealed record PathTally(string Path, PathOutcome Outcome)
{
    public bool IsFolder { get; init; }

    public int AddedLines { get; init; }

    public int RemovedLines { get; init; }

    /// <summary>Why it was skipped.</summary>
    public string? Reason { get; init; }
}

/// <summary>Adds up the file changes of a run, for its summary.</summary>
internal sealed class ChangeTally
{
    // Counting lines means reading, so it stops where it would slow a run.
    private const int LargestCounted = 1 << 20;
    private const long MostBytesCounted = 64 << 20;

    private readonly OrderedDictionary<string, PathTally> paths = [];
    private long bytesCounted;

    public IEnumerable<PathTally> All => paths.Values;

    /// <summary>Counts a batch. It must not have been applied yet, since the old content is read from the disk.</summary>
    public void Add(Planner planner, List<Node> changes)
    {
        foreach (var node in changes)
            Add(node);
        foreach (var (path, reason) in planner.Skipped)
            paths.TryAdd(path, new(path, PathOutcome.Skipped) { Reason = reason });
        foreach (var node in planner.Plan.Touched().Except(changes).Where(node => node.Kind is Kind.File or Kind.Link))
            paths.TryAdd(node.Path, new(node.Path, PathOutcome.Skipped) { Reason = "unchanged" });
    }

    private void Add(Node node)
    {
        if (node.Kind == Kind.Folder && node.Children() is { Count: > 0 } children)
        {
            children.ForEach(Add);
            return;
        }

        var old = node.Was.Kind == Kind.File ? LinesOf(new(node.Path, node.Was.Size)) : [];
        var fresh = node.Kind == Kind.File ? LinesOf(node.Content) : [];
        var earlier = paths.GetValueOrDefault(node.Path);
        var wasCreated = earlier?.Outcome switch
        {
            PathOutcome.Created => true,
            PathOutcome.Removed => false,
            _ => !node.Was.Exists,
        };
        var isRemoved = node.Kind == Kind.None;
        if (isRemoved)
            Forget(node);
        if (isRemoved && wasCreated)
            return;
        var isFolder = (isRemoved ? node.Was.Kind : node.Kind) == Kind.Folder;
        if (wasCreated)
        {
            paths[node.Path] = new(node.Path, PathOutcome.Created) { IsFolder = isFolder, AddedLines = fresh.Count };
            return;
        }

        var hunks = LineDiff.Of(old, fresh);
        var added = (earlier?.AddedLines ?? 0) + hunks.Sum(hunk => hunk.NewEnd - hunk.NewStart);
        var removed = (earlier?.RemovedLines ?? 0) + hunks.Sum(hunk => hunk.OldEnd - hunk.OldStart);
        paths[node.Path] = new(node.Path, isRemoved ? PathOutcome.Removed : PathOutcome.Changed)
        {
            IsFolder = isFolder,
            AddedLines = isRemoved ? 0 : added,
            RemovedLines = removed,
        };
    }

    private void Forget(Node removed)
    {
        paths.Remove(removed.Path);
        if (removed.Was.Kind == Kind.Folder)
            paths.Keys.Where(path => Paths.Holds(removed.Path, path)).ToList().ForEach(path => paths.Remove(path));
    }

    // A binary or very large file has none.
    private List<string> LinesOf(Content content)
    {
        if (content.Length > LargestCounted || bytesCounted > MostBytesCounted)
            return [];
        bytesCounted += content.Length;
        try
        {
            var text = TextForm.Decode(content.ToBytes(), out _);
            return text.Contains('\0') ? [] : LineEndings.SplitKeeping(text);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A file can be replaced or removed without being readable.
            return [];
        }
    }
}
