namespace Sprk.Files;

/// <summary>The habits of a file, for new text that has no neighbour to follow.</summary>
internal sealed class TomlStyle
{
    // The start of a file shows its habits well enough.
    private const int SampleEntries = 2000;

    private readonly TomlEntry? firstPair;

    public TomlStyle(TomlEntries lines, string ending)
    {
        Ending = ending;
        var singleQuotesAhead = 0;
        string? padding = null;
        string? step = null;
        TomlEntry? header = null;
        var left = SampleEntries;
        for (var entry = lines.First; entry is not null && left-- > 0; entry = entry.Next)
        {
            if (entry.IsHeader)
            {
                header = entry;
                if (entry.Previous is not null)
                    SeparatesTables = TomlGaps.HasBlankLine(entry.Lead);
                continue;
            }

            firstPair ??= entry;
            if (header is not null && entry.Indent.Length >= header.Indent.Length)
                PairIndent = entry.Indent[header.Indent.Length..];
            if (TomlStrings.TasteOf(entry.Node) is { } quotes)
                singleQuotesAhead += quotes == TomlStrings.Literal ? 1 : -1;
            var text = ((TomlLiteral)entry.Node).Text;
            if (text is ['{', not '}', ..])
                padding ??= text[1] == ' ' ? " " : "";
            if (step is null && text is ['[', '\r' or '\n', ..])
                step = IndentOfFirstItem(text);
        }

        Quotes = singleQuotesAhead > 0 ? TomlStrings.Literal : TomlStrings.Basic;
        Padding = padding ?? " ";
        Step = step ?? "    ";
    }

    public string Ending { get; }

    public string Quotes { get; }

    /// <summary>The space inside the braces of an inline table.</summary>
    public string Padding { get; }

    /// <summary>The indentation of the items of an array.</summary>
    public string Step { get; }

    /// <summary>How much further in than its header a pair is.</summary>
    public string PairIndent { get; } = "";

    public bool SeparatesTables { get; } = true;

    /// <summary>Writes a value in the quotes of its neighbour, if that is a string.</summary>
    public TomlLiteral Write(TomlNode value, TomlNode? neighbour) =>
        new(TomlValues.Inline(value, TomlStrings.TasteOf(neighbour) ?? Quotes, Padding, Ending));

    /// <summary>Writes a key, in quotes if it needs them or if its neighbour has them without need.</summary>
    public string Key(string name, TomlEntry? neighbour)
    {
        var neighbourKey = neighbour?.Head[..neighbour.Head.LastIndexOf('=')].TrimEnd() ?? "";
        if (neighbourKey is not [.., '"' or '\''])
            return TomlStrings.Key(name, Quotes);
        var quotes = neighbourKey[^1..];
        return TomlStrings.IsBare(neighbour!.Node.Name!) ? TomlStrings.Quote(name, quotes) : TomlStrings.Key(name, quotes);
    }

    /// <summary>Adds the equals sign to a key, in its neighbour's column if the signs there are lined up.</summary>
    public string Head(string key, TomlEntry? neighbour)
    {
        if ((neighbour ?? firstPair)?.Head is not { } model)
            return key + " = ";
        var column = model.LastIndexOf('=');
        var space = model[model.AsSpan(0, column).TrimEnd().Length..column];
        var after = model[(column + 1)..];
        var above = neighbour?.Previous is { IsHeader: false } previous ? previous.Head : "";
        var isAboveLinedUp = above.LastIndexOf('=') == column && above.AsSpan(0, column).EndsWith("  ");
        var isLinedUp = neighbour is { StartsLine: true } && (space.EndsWith("  ", StringComparison.Ordinal) || isAboveLinedUp);
        var left = isLinedUp ? (key + " ").PadRight(column) : key + space[..Math.Min(space.Length, 1)];
        return $"{left}={after[..Math.Min(after.Length, 1)]}";
    }

    // The opening bracket ends its line.
    private static string? IndentOfFirstItem(ReadOnlySpan<char> array)
    {
        foreach (var range in array.Split('\n'))
        {
            var line = array[range];
            var content = line.TrimStart(" \t");
            var startsItem = range.Start.Value > 0 && content is [not ('#' or '\r' or ']'), ..];
            if (startsItem)
                return line[..^content.Length].ToString();
        }

        return null;
    }
}
