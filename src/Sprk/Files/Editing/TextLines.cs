namespace Sprk.Files;

/// <summary>Reads a text line by line from either end, without copying it.</summary>
internal static class TextLines
{
    public static ReadOnlySpan<char> First(ReadOnlySpan<char> text) => TakeFirst(ref text);

    public static ReadOnlySpan<char> Last(ReadOnlySpan<char> text) => TakeLast(ref text);

    /// <summary>The result is blank if every line is.</summary>
    public static ReadOnlySpan<char> FirstWithText(ReadOnlySpan<char> text)
    {
        var line = TakeFirst(ref text);
        while (line.IsWhiteSpace() && !text.IsEmpty)
            line = TakeFirst(ref text);
        return line;
    }

    public static ReadOnlySpan<char> TakeFirst(scoped ref ReadOnlySpan<char> text)
    {
        var end = text.IndexOfAny('\r', '\n');
        var line = end < 0 ? text : text[..end];
        text = text[line.Length..];
        var endingLength = text is ['\r', '\n', ..] ? 2 : Math.Min(text.Length, 1);
        text = text[endingLength..];
        return line;
    }

    public static ReadOnlySpan<char> TakeLast(scoped ref ReadOnlySpan<char> text)
    {
        var endingLength = text switch
        {
            [.., '\r', '\n'] => 2,
            [.., '\r' or '\n'] => 1,
            _ => 0,
        };
        var body = text[..^endingLength];
        text = body[..(body.LastIndexOfAny('\r', '\n') + 1)];
        return body[text.Length..];
    }

    public static int CountEndings(ReadOnlySpan<char> text) => text.Count('\n') + text.Count('\r') - text.Count("\r\n");

    /// <summary>The word that a line starts with, which is empty if it starts with a sign.</summary>
    public static ReadOnlySpan<char> FirstWord(ReadOnlySpan<char> line)
    {
        line = line.TrimStart();
        var length = 0;
        while (length < line.Length && IsInWord(line[length]))
            length++;
        return line[..length];
    }

    public static bool IsInWord(char letter) => char.IsLetterOrDigit(letter) || letter is '_' or '-';
}
