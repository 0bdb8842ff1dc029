namespace Sprk.Files;

/// <summary>Finds lines, columns and comments in YAML text.</summary>
internal static class YamlText
{
    public static bool IsBreak(char c) => c is '\n' or '\r';

    public static bool IsBlank(char c) => c is ' ' or '\t' or '\n' or '\r';

    public static bool HasBreak(ReadOnlySpan<char> text) => text.ContainsAny('\n', '\r');

    public static int ColumnOf(string text, int at) => at - (text.AsSpan(0, at).LastIndexOfAny('\n', '\r') + 1);

    public static int LineEnd(string text, int at)
    {
        var length = text.AsSpan(at).IndexOfAny('\n', '\r');
        return length < 0 ? text.Length : at + length;
    }

    /// <summary>Where the last line break before an offset starts, or -1.</summary>
    public static int LastBreak(string text, int before)
    {
        var at = text.AsSpan(0, before).LastIndexOfAny('\n', '\r');
        var isPair = at > 0 && text[at] == '\n' && text[at - 1] == '\r';
        return isPair ? at - 1 : at;
    }

    /// <summary>The first offset that is neither white space nor in a comment.</summary>
    public static int SkipTrivia(string text, int at)
    {
        while (at < text.Length && (IsBlank(text[at]) || text[at] == '#'))
            at = text[at] == '#' ? LineEnd(text, at) : at + 1;
        return at;
    }

    /// <summary>The end of a block entry's last line. Comments below it that are further in than its column belong to it.</summary>
    public static int EntryEnd(string text, int valueEnd, int column)
    {
        var end = LineEnd(text, valueEnd);
        var at = end;
        while (true)
        {
            while (at < text.Length && IsBlank(text[at]))
                at++;
            if (at == text.Length || text[at] != '#' || ColumnOf(text, at) <= column)
                return end;
            end = LineEnd(text, at);
            at = end;
        }
    }

    /// <summary>Indents every line but the first. Empty lines stay empty.</summary>
    public static string Hang(string text, int spaces)
    {
        var lines = text.Split('\n');
        for (var i = 1; i < lines.Length; i++)
        {
            if (lines[i].Length > 0)
                lines[i] = new string(' ', spaces) + lines[i];
        }

        return string.Join('\n', lines);
    }

    public static int IndentOf(string line) => line.Length - line.AsSpan().TrimStart(' ').Length;
}
