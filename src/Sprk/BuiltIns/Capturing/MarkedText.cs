using Sprk.Text;

namespace Sprk.BuiltIns;

/// <summary>A form of a value, at an offset of a text.</summary>
internal sealed record ValueMatch(int Start, ValueForm Form)
{
    public int End => Start + Form.Text.Length;
}

/// <summary>A name or a text of the source, with the places that become holes, in order.</summary>
internal sealed record MarkedText(string Text, List<ValueMatch> Matches)
{
    public string WithHoles(Delimiters marks)
    {
        var result = new StringBuilder();
        var from = 0;
        foreach (var match in Matches)
        {
            result.Append(Text, from, match.Start - from);
            result.Append(marks.Open).Append(' ').Append(match.Form.Code).Append(' ').Append(marks.Close);
            from = match.End;
        }

        return result.Append(Text, from, Text.Length - from).ToString();
    }

    /// <summary>Whether the opening mark would stand only where a hole starts, and would be read as one there.</summary>
    public bool Suits(Delimiters marks)
    {
        if (Text.Contains(marks.Open, StringComparison.Ordinal))
            return false;

        // "[" before "[[" would open the hole too early, and "${{" belongs to workflows.
        var isDoubled = marks.Open[0] == marks.Open[^1];
        var isDefault = marks.Open == Delimiters.Default.Open;
        bool Spoils(char before) => (isDoubled && before == marks.Open[0]) || (isDefault && before == '$');
        return !Matches.Exists(match => match.Start > 0 && Spoils(Text[match.Start - 1]));
    }
}
