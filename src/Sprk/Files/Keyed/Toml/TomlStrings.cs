using Sprk.Text;

namespace Sprk.Files;

/// <summary>Reads and writes TOML's four kinds of string, and its keys. What it writes is TOML 1.0.</summary>
internal static class TomlStrings
{
    public const string Basic = "\"";
    public const string Literal = "'";
    private const string LongBasic = "\"\"\"";
    private const string LongLiteral = "'''";

    public static bool IsBare(char c) => char.IsAsciiLetterOrDigit(c) || c is '_' or '-';

    public static bool IsBare(string key) => key.Length > 0 && key.All(IsBare);

    public static string Key(string name, string quotes = Basic) => IsBare(name) ? name : Quote(name, quotes);

    /// <summary>The quotes that open a value; empty if it is not a string.</summary>
    public static string QuotesOf(ReadOnlySpan<char> value) =>
        value switch
        {
            ['"', '"', '"', ..] => LongBasic,
            ['\'', '\'', '\'', ..] => LongLiteral,
            ['"', ..] => Basic,
            ['\'', ..] => Literal,
            _ => "",
        };

    /// <summary>The quotes that a value shows a taste for. Single ones that save an escape show none.</summary>
    public static string? TasteOf(TomlNode? value)
    {
        if (value is not TomlLiteral { Text: var text })
            return null;
        var quotes = QuotesOf(text);
        var savesEscapes = quotes == Literal && text.ContainsAny('\\', '"');
        return quotes.Length == 1 && !savesEscapes ? quotes : null;
    }

    /// <summary>Writes a string in the given quotes, or in double ones if those cannot hold it.</summary>
    public static string Quote(string text, string quotes = Basic, string ending = "\n")
    {
        if (quotes.Length == 3)
        {
            var lines = text.Split('\n');
            var isLiteral = quotes == LongLiteral && lines.All(FitsLiteral);
            var body = string.Join(ending, isLiteral ? lines : lines.Select(Escape));
            var fence = isLiteral ? LongLiteral : LongBasic;
            return fence + (lines.Length > 1 ? ending : "") + body + fence;
        }

        return quotes == Literal && FitsLiteral(text) ? $"'{text}'" : $"\"{Escape(text)}\"";
    }

    public static bool FitsLiteral(string text) => !text.Any(c => c == '\'' || IsControl(c));

    public static bool IsControl(char c) => c is (< ' ' and not '\t') or '\x7f';

    public static string Escape(string text) => JsonText.Quote(text)[1..^1].Replace("\x7f", @"\u007f");

    public static string Decode(string written)
    {
        var quotes = QuotesOf(written);
        var body = written[quotes.Length..^quotes.Length].Replace("\r\n", "\n");
        if (body.StartsWith('\n'))
            body = body[1..];
        if (quotes[0] == '\'' || !body.Contains('\\'))
            return body;
        var text = new StringBuilder(body.Length);
        var at = 0;
        while (at < body.Length)
        {
            if (body[at] == '\\')
                at = Unescape(body, at + 1, text);
            else
                text.Append(body[at++]);
        }

        return text.ToString();
    }

    // Returns where the escape ends.
    private static int Unescape(string body, int at, StringBuilder text)
    {
        var letter = body[at];
        if (char.IsWhiteSpace(letter))
            return body.Length - body.AsSpan(at).TrimStart(" \t\n").Length;
        var digits = letter switch
        {
            'x' => 2,
            'u' => 4,
            'U' => 8,
            _ => 0,
        };
        if (digits > 0)
            text.Append(char.ConvertFromUtf32(Convert.ToInt32(body.Substring(at + 1, digits), 16)));
        else
            text.Append("btnfre".IndexOf(letter) is >= 0 and var index ? "\b\t\n\f\r\e"[index] : letter);
        return at + 1 + digits;
    }
}
