using Sprk.Diagnostics;
using Sprk.Surroundings;

namespace Sprk.Running;

/// <summary>Draws the list of what a run has changed. A long one is folded by folder, and then cut.</summary>
internal sealed class SummaryView(RunEnvironment environment, Func<string, string> hide)
{
    private const int MostRows = 16;
    private const int WidestName = 48;

    public string Show(List<PathTally> paths)
    {
        var rows = Fold(paths);
        var shown = rows.Take(MostRows).ToList();
        var width = shown.Select(row => Cells.Width(row.Name)).Where(one => one <= WidestName).DefaultIfEmpty().Max();
        var text = new StringBuilder();
        foreach (var row in shown)
        {
            var details = DetailsOf(row.Paths);
            var gap = details.Length == 0 ? "" : new string(' ', Math.Max(width - Cells.Width(row.Name), 0) + 2);
            text.Append(CultureInfo.InvariantCulture, $"  {VerbOf(row.Paths[0].Outcome)}  {row.Name}{gap}{details}\n");
        }

        if (rows.Count > MostRows)
            text.Append(CultureInfo.InvariantCulture, $"  and {rows.Skip(MostRows).Sum(row => row.Paths.Count)} more\n");
        return text.ToString();
    }

    private static int DepthOf(string name) => name.Count(c => c == '/');

    // The folder of a name at a depth, or the name itself if it is not that deep.
    private static string CutAt(string name, int depth) =>
        DepthOf(name) > depth ? string.Join('/', name.Split('/')[..(depth + 1)]) + "/" : name;

    private List<Row> Fold(List<PathTally> paths)
    {
        var named = paths.Select(path => (Name: NameOf(path), Path: path))
            .OrderBy(one => one.Path.Outcome)
            .ThenBy(one => one.Name, StringComparer.Ordinal)
            .ToList();
        var rows = named.ConvertAll(one => new Row(one.Name, [one.Path]));

        // The deepest folders fold first, so that as much shows as fits.
        for (var depth = named.Max(one => DepthOf(one.Name)) - 1; depth >= 0 && rows.Count > MostRows; depth--)
        {
            var groups = named.GroupBy(one => (one.Path.Outcome, Folder: CutAt(one.Name, depth)));
            rows = [];
            foreach (var group in groups)
            {
                var name = group.Count() == 1 ? group.First().Name : group.Key.Folder;
                rows.Add(new(name, [.. group.Select(one => one.Path)]));
            }
        }

        return rows;
    }

    private string NameOf(PathTally path)
    {
        var name = environment.Shown(path.Path).Replace(Path.DirectorySeparatorChar, '/') + (path.IsFolder ? "/" : "");
        return ControlCharacters.ReplaceInName(hide(name));
    }

    private string VerbOf(PathOutcome outcome) =>
        outcome switch
        {
            PathOutcome.Created => Paint(Tint.Green, "created"),
            PathOutcome.Changed => Paint(Tint.Cyan, "changed"),
            PathOutcome.Removed => Paint(Tint.Red, "removed"),
            _ => Paint(Tint.Dim, "skipped"),
        };

    private string DetailsOf(List<PathTally> paths)
    {
        List<string> parts = [];
        if (paths.Count > 1)
            parts.Add($"{paths.Count} files");
        else if (paths[0].Reason is { } reason)
            parts.Add(Paint(Tint.Dim, reason));
        var added = paths.Sum(path => path.AddedLines);
        var removed = paths.Sum(path => path.RemovedLines);
        if (added > 0)
            parts.Add(Paint(Tint.Green, $"+{added}"));
        if (removed > 0)
            parts.Add(Paint(Tint.Red, $"-{removed}"));
        return string.Join(' ', parts);
    }

    private string Paint(Tint tint, string text) => tint.Paint(text, environment.Error.HasColour);

    private sealed record Row(string Name, List<PathTally> Paths);
}
