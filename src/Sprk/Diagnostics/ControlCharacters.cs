namespace Sprk.Diagnostics;

/// <summary>Replaces characters that a terminal would take as commands. Tabs and line endings are kept.</summary>
internal static class ControlCharacters
{
    private const char Replacement = '\uFFFD';

    /// <summary>Whether it is a C0 or C1 control, DEL, or one of the characters that override the direction of text.</summary>
    public static bool Has(char c) => char.IsControl(c) || c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    public static string Replace(string text) => Replace(text, keepsColours: false);

    /// <summary>For a file's name, in which a line break could pass for the start of another message.</summary>
    public static string ReplaceInName(string name) => Replace(name.Replace('\n', Replacement));

    public static string ReplaceAllButColours(string text) => Replace(text, keepsColours: true);

    private static string Replace(string text, bool keepsColours)
    {
        char[]? replaced = null;
        for (var at = 0; at < text.Length; at++)
        {
            if (!IsUnsafeAt(text, at) || (keepsColours && StartsWithColour(text.AsSpan(at))))
                continue;
            replaced ??= text.ToCharArray();
            replaced[at] = Replacement;
        }

        return replaced is null ? text : new(replaced);
    }

    private static bool IsUnsafeAt(string text, int at) =>
        text[at] switch
        {
            (>= ' ' and <= '~') or '\n' or '\t' => false,
            '\r' => at + 1 == text.Length || text[at + 1] != '\n',

            // These stand for stray bytes, which go out as they came in, and some terminals take them for C1 controls.
            >= '\uDC80' and <= '\uDC9F' => at == 0 || !char.IsHighSurrogate(text[at - 1]),
            var other => Has(other),
        };

    // A colour or a style such as bold is ESC, "[", numbers and "m".
    private static bool StartsWithColour(ReadOnlySpan<char> text)
    {
        if (text is not ['\e', '[', .. var rest])
            return false;
        var end = 0;
        while (end < rest.Length && rest[end] is (>= '0' and <= '9') or ';' or ':')
            end++;
        return end < rest.Length && rest[end] == 'm';
    }
}
