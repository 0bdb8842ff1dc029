namespace Sprk.Hosting;

/// <summary>A set of files, which may gain and lose members, and how they stood when that was last accepted.</summary>
internal sealed class WatchedFiles
{
    private readonly Func<List<string>> list;
    private readonly FileContents contents;
    private readonly WatchReason reason;
    private Dictionary<string, ContentMark> accepted = [];
    private Dictionary<string, ContentMark> latest = [];

    public WatchedFiles(Func<List<string>> list, FileContents contents, WatchReason reason)
    {
        this.list = list;
        this.contents = contents;
        this.reason = reason;
        Scan();
        Accept();
    }

    public ICollection<string> Paths => accepted.Keys;

    /// <summary>Reads the disk, and returns all that differs from what was accepted.</summary>
    public List<SeenChange> FindChanges()
    {
        Scan();
        List<SeenChange> changes = [];
        foreach (var (path, content) in latest)
        {
            var isNew = !accepted.TryGetValue(path, out var before);
            if (isNew || content != before)
                changes.Add(new(path, reason, isNew, content));
        }

        foreach (var path in accepted.Keys)
        {
            if (!latest.ContainsKey(path))
                changes.Add(new(path, reason, IsNew: false, Content: null));
        }

        return changes;
    }

    /// <summary>Makes what the last scan saw the state that later ones are compared with.</summary>
    public void Accept() => accepted = latest;

    private static bool IsEditorScratch(ReadOnlySpan<char> name)
    {
        var isOfVim = name is "4913" or ['.', .., '.', 's', 'w', 'p' or 'o' or 'n' or 'x'];
        var isOfEmacs = name is ['.', '#', ..] or ['#', .., '#'];
        var isOfJetBrains = name.EndsWith("___jb_tmp___") || name.EndsWith("___jb_old___");
        return isOfVim || isOfEmacs || isOfJetBrains || name is [.., '~'] or ".DS_Store";
    }

    private void Scan()
    {
        List<string> paths;
        try
        {
            paths = list();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A folder has gone during the walk, or cannot be read. The files that are known can still be looked at.
            paths = [.. latest.Keys];
        }

        latest = new(paths.Count);
        foreach (var path in paths)
        {
            var isScratch = reason != WatchReason.Definition && IsEditorScratch(Path.GetFileName(path.AsSpan()));
            if (!isScratch && contents.Of(path) is { } content)
                latest[path] = content;
        }
    }
}
