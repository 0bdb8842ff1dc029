using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>Puts the values of a block's holes in their places, so that none can be taken for TOML's own syntax.</summary>
internal static class TomlHoles
{
    public static string Fill(string marked, List<HeldValue> values)
    {
        var filled = new StringBuilder();
        var next = 0;
        var start = 0;
        while (start < marked.Length)
        {
            var end = TomlSyntax.Skip(marked, start);
            for (var at = start; at < end; at++)
            {
                if (marked[at] != HeldValue.Mark)
                    filled.Append(marked[at]);
                else if (at == start)
                    filled.Append(Unquoted(values[next++], marked, at));
                else
                    filled.Append(Enclosed(values[next++], marked.AsSpan(start..at)));
            }

            start = end;
        }

        return filled.ToString();
    }

    private static string Enclosed(HeldValue held, ReadOnlySpan<char> before)
    {
        var text = Values.Text(held.Value);
        if (before[0] == '#')
            return text.Any(TomlStrings.IsControl) ? throw Unfit(held, "a comment", null) : text;
        if (before[0] == '\'')
            return TomlStrings.FitsLiteral(text) ? text : throw Unfit(held, "single quotes", "put the hole in double quotes");
        var backslashes = before.Length - before.TrimEnd('\\').Length;
        if (backslashes % 2 == 1)
            throw Unfit(held, "an escape", "double the backslash before the hole");
        return TomlStrings.Escape(text);
    }

    private static string Unquoted(HeldValue held, string marked, int at)
    {
        var joinsLeft = at > 0 && IsInWord(marked[at - 1]);
        var joinsRight = at + 1 < marked.Length && IsInWord(marked[at + 1]);
        if (joinsLeft || joinsRight)
        {
            var part = Values.Text(held.Value);
            return part.All(TomlStrings.IsBare) ? part : throw Unfit(held, "a bare word", "put the whole word in double quotes");
        }

        var lineBefore = marked.AsSpan((marked.LastIndexOf('\n', at) + 1)..at).Trim(" \t");
        var isKey = marked.AsSpan(at + 1).TrimStart(" \t") is ['=' or '.', ..] || lineBefore.EndsWith('.');
        if (isKey)
            return TomlStrings.Key(Values.Text(held.Value));
        try
        {
            return TomlValues.Inline(TomlValues.Of(held.Value), TomlStrings.Basic, " ");
        }
        catch (SprkException failure)
        {
            throw SprkException.From(failure, held.Place);
        }
    }

    private static bool IsInWord(char c) => TomlStrings.IsBare(c) || c == HeldValue.Mark;

    private static SprkException Unfit(HeldValue held, string place, string? hint) =>
        new(Codes.BadToml, $"the value of this hole cannot be written in {place}", held.Place, hint);
}
