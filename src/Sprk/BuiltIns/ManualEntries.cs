using Sprk.Text;

namespace Sprk.BuiltIns;

/// <summary>The pages of the manual that are built into the library, so that <c>--explain</c> cannot differ from them.</summary>
internal static class ManualEntries
{
    private const string RowStart = "| `";
    private const string CellBreak = "` | ";

    private static System.Text.RegularExpressions.Regex Links => field ??= Patterns.Parse(@"\[([^]]+)\]\(([^)#]+)[^)]*\)", default);

    /// <summary>The Markdown under each third-level heading of a page, in the page's order.</summary>
    public static OrderedDictionary<string, string> Of(string page)
    {
        using var manual = new StreamReader(typeof(ManualEntries).Assembly.GetManifestResourceStream(page)!);
        OrderedDictionary<string, string> entries = [];
        foreach (var entry in LineEndings.ToLineFeeds(manual.ReadToEnd()).Split("\n### ").Skip(1))
        {
            var headingEnd = entry.IndexOf('\n');
            var name = entry[..headingEnd].Trim('`', ' ');
            entries[name] = entry[headingEnd..].Split("\n## ")[0].Trim('\n');
        }

        return entries;
    }

    /// <summary>
    /// An entry as text for a terminal. Fences become indentation under the name of their file, and a table of switches
    /// becomes two columns.
    /// </summary>
    public static string Plain(string markdown)
    {
        var plain = new StringBuilder();
        var lines = markdown.Split('\n');
        var switchWidth = lines.Max(line => CellsOf(line)?[0].Length ?? 0);
        var isFenced = false;
        foreach (var line in lines.Where(line => !line.StartsWith("<!--", StringComparison.Ordinal)))
        {
            if (line.StartsWith("```", StringComparison.Ordinal))
            {
                isFenced = !isFenced;
                plain.Append(line.Split(" file=") is [_, var file] ? $"  {file}:\n" : "");
            }
            else if (isFenced)
            {
                plain.Append(' ', line.Length > 0 ? 4 : 0).Append(line).Append('\n');
            }
            else if (CellsOf(line) is [var name, var effect])
            {
                plain.Append("  ").Append(name.PadRight(switchWidth)).Append("  ").Append(effect).Append('\n');
            }
            else if (line is not ("| Switch | Effect |" or "|---|---|"))
            {
                plain.Append(Links.Replace(line, "$1 (docs/$2)")).Append('\n');
            }
        }

        return plain.ToString();
    }

    // The switch and its effect, or null if the line is no row of a table of switches.
    private static string[]? CellsOf(string line) =>
        line.StartsWith(RowStart + "--", StringComparison.Ordinal)
            ? line[RowStart.Length..].TrimEnd('|', ' ').Split(CellBreak, 2)
            : null;
}
