namespace Sprk.BuiltIns;

/// <summary>Where words start and end in source text, also inside identifiers.</summary>
internal static class WordEdges
{
    public static bool AreAround(string text, int start, int end) =>
        (IsEdge(text, start) || FollowsEscape(text, start)) && IsEdge(text, end);

    /// <summary>The styles that suit what stands beside a match, best first. They matter when a value is one word.</summary>
    public static string[] StylesAround(string text, int start, int end)
    {
        var before = start > 0 && !FollowsEscape(text, start) ? text[start - 1] : ' ';
        var after = end < text.Length ? text[end] : ' ';
        if (char.IsLetterOrDigit(before) || char.IsLetterOrDigit(after))
            return [ValueForm.Pascal, ValueForm.Camel, ValueForm.Constant, ValueForm.Snake];
        if (before == '_' || after == '_')
            return [ValueForm.Snake, ValueForm.Constant, ValueForm.Pascal, ValueForm.Camel];
        if (before == '-' || after == '-')
            return [ValueForm.Kebab, ValueForm.UpperKebab];
        return [];
    }

    private static bool IsEdge(string text, int at)
    {
        if (at == 0 || at == text.Length)
            return true;
        Rune.DecodeLastFromUtf16(text.AsSpan(0, at), out var before, out _);
        Rune.DecodeFromUtf16(text.AsSpan(at), out var after, out var length);
        if (!IsInWord(before) || !IsInWord(after))
            return true;
        if (!Rune.IsUpper(after))
            return false;

        // In a run of capitals, only the last can start a word: "IShop", "HTTPServer".
        Rune.DecodeFromUtf16(text.AsSpan(at + length), out var next, out _);
        return !Rune.IsUpper(before) || Rune.IsLower(next);
    }

    // The n of "\nshop" is no part of the word.
    private static bool FollowsEscape(string text, int at) => text.AsSpan(0, at) is [.., '\\', 'n' or 'r' or 't'];

    private static bool IsInWord(Rune rune) =>
        Rune.IsLetterOrDigit(rune)
        || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
