using Sprk.Files;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>
/// What the project's own <c>.gitignore</c> files ignore, as a plan leaves them. The user's personal rules do not count, since
/// a record must be the same whoever writes it.
/// </summary>
internal sealed class PlannedIgnores(Plan plan, string root)
{
    private readonly Dictionary<string, List<string>> patterns = [];

    /// <summary>Whether git ignores a file, given by its path from the root.</summary>
    public bool Has(string path)
    {
        // Nothing in an ignored folder can be taken back in.
        var parts = path.Split('/');
        return Enumerable.Range(1, parts.Length).Any(length => Selects(parts[..length], isFolder: length < parts.Length));
    }

    private static string WithoutFinalSpaces(string line)
    {
        var trimmed = line.TrimEnd(' ');
        return trimmed.Length < line.Length && trimmed.EndsWith('\\') ? trimmed + " " : trimmed;
    }

    // The nearest file that has anything to say decides.
    private bool Selects(string[] parts, bool isFolder)
    {
        for (var depth = parts.Length - 1; depth >= 0; depth--)
        {
            var own = PatternsIn(string.Join('/', parts[..depth]));
            if (Glob.Selects(own, string.Join('/', parts[depth..]), isFolder) is { } isSelected)
                return isSelected;
        }

        return false;
    }

    private List<string> PatternsIn(string folder)
    {
        if (patterns.TryGetValue(folder, out var known))
            return known;
        var isFolder = plan.Find(Path.Join(root, folder), follow: true).Kind == Kind.Folder;
        var file = isFolder ? plan.Find(Path.Join(root, folder, ".gitignore"), follow: false) : null;
        var text = file?.Kind == Kind.File ? TextForm.Decode(file.Content.ToBytes(), out _) : "";
        var lines = LineEndings.ToLineFeeds(text).Split('\n').Where(line => !line.StartsWith('#'));
        patterns[folder] = [.. lines.Select(WithoutFinalSpaces).Where(line => line.Length > 0)];
        return patterns[folder];
    }
}
