namespace Sprk.Files;

/// <summary>Full paths, each standing for all that is under it too.</summary>
internal sealed class PathSet
{
    private readonly HashSet<string> paths;
    private readonly HashSet<string> parents;

    public PathSet(IEnumerable<string>? first = null, StringComparer? comparer = null)
    {
        paths = new(comparer);
        parents = new(comparer);
        foreach (var path in first ?? [])
            Add(path);
    }

    public void Add(string path)
    {
        paths.Add(path);
        var above = Path.GetDirectoryName(path);
        while (above is not null && parents.Add(above))
            above = Path.GetDirectoryName(above);
    }

    public bool Covers(string path) => paths.Count > 0 && Paths.Upward(path).Any(paths.Contains);

    public bool Overlaps(string path) => parents.Contains(path) || Covers(path);
}
