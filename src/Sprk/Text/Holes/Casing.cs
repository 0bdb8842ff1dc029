namespace Sprk.Text;

/// <summary>Splits a name into words, in any script, and joins them in another style.</summary>
internal static class Casing
{
    public static string Join(string text, string separator, Func<string, string> change) =>
        string.Join(separator, Words(text).ConvertAll(word => change(WithoutApostrophes(text[word]))));

    public static string Camel(string text)
    {
        var words = Words(text).ConvertAll(word => WithoutApostrophes(text[word]));
        return string.Concat(words.Select((word, i) => i == 0 ? Lower(word) : Capital(word)));
    }

    public static string Title(string text) => string.Join(' ', Words(text).ConvertAll(word => Capital(text[word])));

    public static string Upper(string text) => text.Replace("ß", "SS").Replace('ı', 'I').ToUpperInvariant();

    public static string Lower(string text)
    {
        var lower = text.Replace('İ', 'i').ToLowerInvariant();
        if (!text.Contains('Σ'))
            return lower;

        // Greek has a sigma of its own for the end of a word.
        return string.Concat(lower.Select((c, at) => IsFinalSigma(text, at) ? 'ς' : c));
    }

    public static string Capital(string word)
    {
        var first = char.IsSurrogate(word[0]) ? 2 : 1;
        return Upper(word[..first]) + Lower(word)[first..];
    }

    /// <summary>Inflection rules know single words, so "sales-person" must reach them as "person".</summary>
    public static string ChangeLastWord(string text, Func<string, string> change)
    {
        if (Words(text) is not [.., var last])
            return text;
        var word = text[last];
        var changed = change(Lower(word));
        var isAllCapitals = word.Length > 1 && word.Any(char.IsUpper) && !text.Any(char.IsLower);
        var kept = changed.AsSpan().CommonPrefixLength(Lower(word));
        var ending = isAllCapitals ? Upper(changed[kept..]) : changed[kept..];
        return text[..last.Start] + word[..kept] + ending + text[last.End..];
    }

    private static string WithoutApostrophes(string word) => word.Replace("'", "").Replace("\u2019", "");

    private static bool IsFinalSigma(string text, int at) =>
        text[at] == 'Σ' && at > 0 && char.IsLetter(text[at - 1]) && !IsBeforeLetter(text, at);

    private static bool IsBeforeLetter(string text, int at) => at + 1 < text.Length && char.IsLetter(text[at + 1]);

    // The "s" of "userIDs", which starts no word with the capital before it.
    private static bool IsPluralEnding(string text, int at) => text[at] == 's' && !IsBeforeLetter(text, at);

    private static bool IsInnerApostrophe(string text, int at) => text[at] is '\'' or '\u2019' && IsBeforeLetter(text, at);

    private static List<Range> Words(string text)
    {
        List<Range> words = [];
        var at = 0;

        // Where the current word starts, or -1 between words.
        var start = -1;
        var previous = -1;
        var hasLetter = false;
        var afterCapital = false;
        foreach (var rune in text.EnumerateRunes())
        {
            var isMark = Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
            if (Rune.IsLetterOrDigit(rune))
            {
                // A word ends before a capital, or before the last capital of a run: "HTTPServer".
                var end = -1;
                if (Rune.IsUpper(rune) && hasLetter && !afterCapital)
                    end = at;
                else if (Rune.IsLower(rune) && afterCapital && !IsPluralEnding(text, at))
                    end = previous;
                if (start >= 0 && end > start && text.AsSpan(start..end).ContainsAnyExceptInRange('0', '9'))
                {
                    words.Add(start..end);
                    start = end;
                }

                if (start < 0)
                    start = at;
                hasLetter |= Rune.IsLetter(rune);
                afterCapital = Rune.IsUpper(rune);
                previous = at;
            }
            else if (start >= 0 && !isMark && !IsInnerApostrophe(text, at))
            {
                words.Add(start..at);
                start = -1;
                hasLetter = false;
                afterCapital = false;
            }

            at += rune.Utf16SequenceLength;
        }

        if (start >= 0)
            words.Add(start..at);
        return words;
    }
}
