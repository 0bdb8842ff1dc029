using Sprk.Model;
using Sprk.Text;

namespace Sprk.Help;

/// <summary>A line of page text, or an option with its description; either way with the holes filled.</summary>
internal readonly record struct PageLine(Option? Option, string Text)
{
    /// <summary>What stands before the text, in a column of its own, on a line that is no option's.</summary>
    public string? Label { get; init; }

    /// <summary>What stands in the first column; null for plain text.</summary>
    public string? Head => Label ?? Option?.Head.Place.Text;

    public int Indent => Label is null && Option is not null ? Option.Indent : 1;

    /// <param name="tool">The tool.</param>
    /// <param name="namesFor">What an entry's holes see.</param>
    /// <param name="version">The text of a version line.</param>
    public static List<PageLine> Of(Tool tool, Func<Resource, Names> namesFor, string version)
    {
        List<PageLine> lines = [];
        foreach (var entry in tool.Page.OfKind<Resource>())
        {
            if (entry.Info is null || entry is Option { Hidden: true })
                continue;
            var text = entry.IsVersion ? HoleText.Of(version) : TextOf(entry, tool);
            var filled = text.Literal ?? text.Fill(namesFor(entry));
            if (entry is Option option)
                lines.Add(new(option, filled.TrimEnd()));
            else if (entry is Module module)
                lines.Add(new(module.Heading, filled));
            else
                lines.AddRange(LineEndings.Split(filled).Select(line => new PageLine(null, line.TrimEnd())));
        }

        return lines;
    }

    public static HoleText TextOf(Resource entry, Tool tool)
    {
        if (entry.Text is { } text)
            return text;
        if (entry is Option)
            return tool.Scan(entry.Info!, "page", asLines: false);
        return tool.Scan(entry.Info + "\n", "page", asLines: true);
    }
}
