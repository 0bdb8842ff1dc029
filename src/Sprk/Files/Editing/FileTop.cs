namespace Sprk.Files;

/// <summary>Finds the end of what only works at the very start of a file.</summary>
internal static class FileTop
{
    public static int Offset(ReadOnlySpan<char> text, Language language, string content)
    {
        if (IsShebang(content) || content.StartsWith("<?xml ", StringComparison.Ordinal))
            return 0;
        if (text.StartsWith("<?xml ") && text.IndexOf("?>") is >= 0 and var end)
        {
            var after = text[(end + 2)..];
            return TextLines.TakeFirst(ref after).IsWhiteSpace() ? text.Length - after.Length : end + 2;
        }

        var rest = text;
        if (language.Family == LanguageFamily.Markdown)
            return TextLines.TakeFirst(ref rest) is "---" ? FrontMatterEnd(text, rest) : 0;
        var offset = 0;
        for (var number = 1; !rest.IsEmpty; number++)
        {
            var line = TextLines.TakeFirst(ref rest);
            var staysFirst = (number == 1 && IsShebang(line)) || (number <= 2 && NamesEncoding(line)) || IsPrologue(line);

            // An encoding line also counts as the second line, below any comment.
            var mayPrecedeEncoding = number == 1 && !language.IsCode(line);
            if (staysFirst)
                offset = text.Length - rest.Length;
            else if (!mayPrecedeEncoding)
                break;
        }

        return offset;
    }

    // In Rust, "#![" starts an attribute.
    private static bool IsShebang(ReadOnlySpan<char> line) => line is ['#', '!', not '[', ..];

    private static bool NamesEncoding(ReadOnlySpan<char> line) =>
        line.TrimStart() is ['#', ..] && (line.IndexOf("coding:") >= 0 || line.IndexOf("coding=") >= 0);

    private static bool IsPrologue(ReadOnlySpan<char> line) =>
        line.TrimEnd() is "<?php" || line.StartsWith("@charset ") || line.StartsWith("# syntax=") || line.StartsWith("# escape=");

    private static int FrontMatterEnd(ReadOnlySpan<char> text, ReadOnlySpan<char> rest)
    {
        while (!rest.IsEmpty)
        {
            if (TextLines.TakeFirst(ref rest) is "---")
                return text.Length - rest.Length;
        }

        return 0;
    }
}
