using Sprk.Diagnostics;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.BuiltIns;

/// <summary><c>--explain</c>. The manual's list of codes is built into the library, so the two cannot differ.</summary>
internal static class ExplainOption
{
    private static System.Text.RegularExpressions.Regex Links => field ??= Patterns.Parse(@"\[([^]]+)\]\(([^)#]+)[^)]*\)", default);

    /// <summary>The text of each code, in the manual's order.</summary>
    public static OrderedDictionary<string, string> Entries()
    {
        using var manual = new StreamReader(typeof(ExplainOption).Assembly.GetManifestResourceStream("codes.md")!);
        OrderedDictionary<string, string> entries = [];
        foreach (var entry in LineEndings.ToLineFeeds(manual.ReadToEnd()).Split("\n### ").Skip(1))
        {
            var headingEnd = entry.IndexOf('\n');
            var code = entry[..headingEnd].Trim('`', ' ');
            entries[code] = entry[headingEnd..].Split("\n## ")[0].Trim('\n');
        }

        return entries;
    }

    public static void Explain(ToolTask task, DirectiveTable directives)
    {
        var name = task.Args[0].Trim('[', ']').ToLowerInvariant();
        var entries = Entries();
        if (entries.TryGetValue(name, out var text))
            BuiltInList.Print(task, $"{name} ({(Codes.Warnings.Contains(name) ? "warning" : "error")})\n\n{Plain(text)}");
        else if (directives.Find(name.TrimStart('@')) is { } directive)
            BuiltInList.Print(task, $"{directive.Usage}{SwitchesOf(directive)}\n\n{directive.Summary}\n");
        else
            throw new SprkException(
                Codes.Usage,
                $"there is no code or directive '{name}'",
                hint: Suggestion.For(name, entries.Keys) ?? $"the codes are {string.Join(", ", entries.Keys)}"
            );
    }

    // Fences become indentation under the name of their file, and a transcript loses its marks.
    private static string Plain(string markdown)
    {
        var plain = new StringBuilder();
        var isFenced = false;
        foreach (var line in markdown.Split('\n').Where(line => !line.StartsWith("<!--", StringComparison.Ordinal)))
        {
            if (line.StartsWith("```", StringComparison.Ordinal))
            {
                isFenced = !isFenced;
                plain.Append(line.Split(" file=") is [_, var file] ? $"  {file}:\n" : "");
            }
            else if (isFenced)
            {
                var text = line is ['!', ' ', .. var error] ? error : line;
                plain.Append(' ', line.Length > 0 ? 4 : 0).Append(text).Append('\n');
            }
            else
            {
                plain.Append(Links.Replace(line, "$1 (docs/$2)")).Append('\n');
            }
        }

        return plain.ToString();
    }

    private static string SwitchesOf(DirectiveSpec directive) =>
        string.Concat(directive.Shape.Switches.Select(one => one.Label is null ? $" [{one.Name}]" : $" [{one.Name} {one.Label}]"));
}
