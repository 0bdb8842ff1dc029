using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>
/// Finds where the parts of a JSON text end, and throws at its first fault. Comments and trailing commas are allowed. The
/// framework's reader would need a copy of the text as bytes, and refuses a comment before a colon.
/// </summary>
internal readonly struct JsonScanner(Source source)
{
    /// <summary>Only JSON's own white space. Any other kind at the end of a comment is part of the comment.</summary>
    public const string Blank = " \t\r\n";

    private const int MaxDepth = 4 * Limits.Nesting;

    private string Text => source.Text;

    /// <summary>Checks the whole text, and gives where its one value stands.</summary>
    public Range ReadAll()
    {
        var start = SkipGap(0);
        var end = SkipValue(start);
        var rest = SkipGap(end);
        return rest == Text.Length ? start..end : throw Expected("the end of the text", rest);
    }

    /// <summary>Passes white space and comments.</summary>
    public int SkipGap(int at)
    {
        while (true)
        {
            while (At(at) is ' ' or '\t' or '\r' or '\n')
                at++;
            if (At(at) != '/' || At(at + 1) is not ('/' or '*'))
                return at;
            at = SkipComment(at);
        }
    }

    /// <summary>From the end of a member or item to the start of the next, or to the closing bracket.</summary>
    public int SkipSeparator(int at)
    {
        at = SkipGap(at);
        return At(at) == ',' ? SkipGap(at + 1) : at;
    }

    /// <summary>From the start of a member's name to the start of its value.</summary>
    public int SkipKey(int at)
    {
        if (At(at) != '"')
            throw Expected("a name in double quotes", at);
        at = SkipGap(SkipString(at));
        return At(at) == ':' ? SkipGap(at + 1) : throw Expected("':'", at);
    }

    public int SkipValue(int at, int depth = 0) =>
        At(at) switch
        {
            '{' => SkipEntries(at, '}', depth),
            '[' => SkipEntries(at, ']', depth),
            '"' => SkipString(at),
            't' => SkipWord(at, "true"),
            'f' => SkipWord(at, "false"),
            'n' => SkipWord(at, "null"),
            '-' or (>= '0' and <= '9') => SkipNumber(at),
            _ => throw Expected("a value", at),
        };

    public int SkipString(int start)
    {
        var at = start + 1;
        while (At(at) != '"')
        {
            if (at >= Text.Length || Text[at] is '\r' or '\n')
                throw Fault("this string is not closed on its line", start);
            if (Text[at] < ' ')
                throw Fault("a tab or other control character in a string must be escaped", at);
            at = Text[at] == '\\' ? SkipEscape(at) : at + 1;
        }

        return at + 1;
    }

    /// <summary>What the string that starts here says. Only one with escapes is copied.</summary>
    public ReadOnlySpan<char> StringAt(int start)
    {
        var written = Text.AsSpan((start + 1)..(SkipString(start) - 1));
        if (!written.Contains('\\'))
            return written;
        var plain = new StringBuilder(written.Length);
        for (var at = 0; at < written.Length; at++)
        {
            if (written[at] != '\\')
            {
                plain.Append(written[at]);
            }
            else if (written[++at] == 'u')
            {
                plain.Append((char)ushort.Parse(written.Slice(at + 1, 4), NumberStyles.AllowHexSpecifier, null));
                at += 4;
            }
            else
            {
                plain.Append(Unescape(written[at]));
            }
        }

        return plain.ToString();
    }

    private static char Unescape(char letter) =>
        letter switch
        {
            'b' => '\b',
            'f' => '\f',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            _ => letter,
        };

    private char At(int at) => at < Text.Length ? Text[at] : '\0';

    private int SkipComment(int start)
    {
        if (Text[start + 1] == '/')
        {
            var length = Text.AsSpan(start).IndexOfAny('\r', '\n');
            return length < 0 ? Text.Length : start + length;
        }

        var close = Text.IndexOf("*/", start + 2, StringComparison.Ordinal);
        return close >= 0 ? close + 2 : throw Fault("this comment is never closed", start);
    }

    private int SkipEntries(int start, char close, int depth)
    {
        if (depth >= MaxDepth)
            throw Fault($"values are nested more than {MaxDepth} deep", start);
        var at = SkipGap(start + 1);
        while (At(at) != close)
        {
            if (at >= Text.Length)
                throw Fault($"this '{Text[start]}' is never closed", start);
            if (close == '}')
                at = SkipKey(at);
            at = SkipGap(SkipValue(at, depth + 1));
            if (At(at) == ',')
                at = SkipGap(at + 1);
            else if (At(at) != close && at < Text.Length)
                throw Expected($"',' or '{close}'", at);
        }

        return at + 1;
    }

    private int SkipEscape(int at)
    {
        if (At(at + 1) is '"' or '\\' or '/' or 'b' or 'f' or 'n' or 'r' or 't')
            return at + 2;
        var end = at + 2;
        while (end < at + 6 && char.IsAsciiHexDigit(At(end)))
            end++;
        return At(at + 1) == 'u' && end == at + 6 ? end : throw Fault(@"this is no escape; a backslash is written \\", at);
    }

    private int SkipWord(int at, string word) =>
        Text.AsSpan(at).StartsWith(word) ? at + word.Length : throw Expected("a value", at);

    private int SkipNumber(int at)
    {
        if (At(at) == '-')
            at++;
        at = At(at) == '0' ? at + 1 : SkipDigits(at);
        if (At(at) == '.')
            at = SkipDigits(at + 1);
        if (At(at) is 'e' or 'E')
            at = SkipDigits(At(at + 1) is '+' or '-' ? at + 2 : at + 1);
        return at;
    }

    private int SkipDigits(int start)
    {
        var at = start;
        while (char.IsAsciiDigit(At(at)))
            at++;
        return at > start ? at : throw Expected("a digit", at);
    }

    private SprkException Expected(string what, int at) => Fault($"{what} is needed here", at);

    private SprkException Fault(string problem, int at) =>
        new(Codes.BadJson, $"this is not JSON: {problem}", new SourceRange(source, at, at < Text.Length ? 1 : 0));
}
