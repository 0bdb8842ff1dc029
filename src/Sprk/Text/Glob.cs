namespace Sprk.Text;

/// <summary>
/// Patterns as in .gitignore: <c>*</c>, <c>?</c>, <c>[a-z]</c>, <c>**</c>, a leading <c>/</c> or <c>!</c>, and a trailing
/// <c>/</c>.
/// </summary>
internal static class Glob
{
    /// <summary>
    /// Whether the last pattern that matches a path, given with <c>/</c> between its parts, selects it; null when none does.
    /// </summary>
    public static bool? Selects(IReadOnlyList<string> patterns, string path, bool isFolder)
    {
        for (var i = patterns.Count - 1; i >= 0; i--)
        {
            var negated = patterns[i].StartsWith('!');
            var pattern = patterns[i][(negated ? 1 : 0)..];
            if (pattern.EndsWith('/') && !isFolder)
                continue;
            pattern = pattern.TrimEnd('/');
            var matches = pattern.Contains('/')
                ? MatchesParts(pattern.TrimStart('/').Split('/'), path.Split('/'))
                : MatchesName(pattern, path.AsSpan(path.LastIndexOf('/') + 1));
            if (matches)
                return !negated;
        }

        return null;
    }

    public static string Escape(string text, string special = @"\*?[") =>
        string.Concat(text.Select(c => special.Contains(c) ? $"\\{c}" : $"{c}"));

    public static bool MatchesName(ReadOnlySpan<char> pattern, ReadOnlySpan<char> name)
    {
        var (at, star, resume) = (0, -1, 0);
        for (var i = 0; i < name.Length;)
        {
            if (at < pattern.Length && pattern[at] == '*')
                (star, resume) = (++at, i);
            else if (at < pattern.Length && MatchOne(pattern[at..], name[i]) is > 0 and var length)
                (at, i) = (at + length, i + 1);
            else if (star >= 0)
                (at, i) = (star, ++resume);
            else
                return false;
        }

        return !pattern[at..].ContainsAnyExcept('*');
    }

    private static bool MatchesParts(ReadOnlySpan<string> pattern, ReadOnlySpan<string> path) =>
        pattern switch
        {
            [] => path.IsEmpty,
            ["**"] => !path.IsEmpty,
            ["**", "**", ..] => MatchesParts(pattern[1..], path),
            ["**", .. var rest] => MatchesParts(rest, path) || (!path.IsEmpty && MatchesParts(pattern, path[1..])),
            [var first, .. var rest] => !path.IsEmpty && MatchesName(first, path[0]) && MatchesParts(rest, path[1..]),
        };

    // The length of the pattern's first element if it matches the character, or 0.
    private static int MatchOne(ReadOnlySpan<char> pattern, char c)
    {
        if (pattern is ['\\', var escaped, ..])
            return escaped == c ? 2 : 0;
        var first = pattern is ['[', '!' or '^', ..] ? 2 : 1;
        if (pattern[0] != '[' || pattern.Length < first + 2 || pattern[(first + 1)..].IndexOf(']') is not (>= 0 and var close))
            return pattern[0] == '?' || pattern[0] == c ? 1 : 0;
        var found = false;
        for (var set = pattern.Slice(first, close + 1); !set.IsEmpty; set = set[(set is [_, '-', _, ..] ? 3 : 1)..])
            found |= set is [var low, '-', var high, ..] ? low <= c && c <= high : set[0] == c;
        return found == (first == 1) ? first + close + 2 : 0;
    }
}
