namespace Sprk.Refresh;

/// <summary>The folders that have moved. A folder has gone where most of its files went.</summary>
internal sealed class FolderMoves
{
    private readonly Dictionary<string, string> targets = [];

    /// <param name="files">The old and new paths of the files that moved.</param>
    /// <param name="isGone">Whether a folder is no longer where it was.</param>
    public FolderMoves(IEnumerable<KeyValuePair<string, string>> files, Func<string, bool> isGone)
    {
        foreach (var votes in files.SelectMany(pair => FoldersOf(pair.Key, pair.Value)).GroupBy(vote => vote.From, vote => vote.To))
        {
            var best = votes.CountBy(target => target).MaxBy(pair => pair.Value);
            if (best.Value * 2 > votes.Count() && isGone(votes.Key))
                targets[votes.Key] = best.Key;
        }
    }

    /// <summary>The folder of a path from the root; empty for the root.</summary>
    public static string FolderOf(string path) => path[..Math.Max(path.LastIndexOf('/'), 0)];

    public static bool IsUnder(string path, string folder) => path.StartsWith(folder + "/", StringComparison.Ordinal);

    /// <summary>Where a path is once its nearest moved folder has taken it along.</summary>
    public string Follow(string path) =>
        MoveOf(path) is { } move ? (move.To + path[move.From.Length..]).TrimStart('/') : path;

    public (string From, string To)? MoveOf(string path)
    {
        for (var folder = FolderOf(path); folder.Length > 0; folder = FolderOf(folder))
        {
            if (targets.TryGetValue(folder, out var target))
                return (folder, target);
        }

        return null;
    }

    // A move from a/b/c to x/b/c suggests that a/b became x/b, and also that a became x, since b has kept its name.
    private static IEnumerable<(string From, string To)> FoldersOf(string from, string to)
    {
        do
        {
            from = FolderOf(from);
            to = FolderOf(to);
            if (from.Length == 0 || from == to)
                yield break;
            yield return (from, to);
        } while (Path.GetFileName(from) == Path.GetFileName(to));
    }
}
