namespace Sprk.Text;

/// <summary>
/// Patterns as in .gitignore: <c>*</c>, <c>?</c>, <c>[a-z]</c>, <c>**</c>, a leading <c>/</c> or <c>!</c>, and a trailing
/// <c>/</c>. Where git matches one byte, these match one character.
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
                ? MatchesParts(PartsOf(pattern.TrimStart('/')), path.Split('/'))
                : MatchesName(pattern, path.AsSpan(path.LastIndexOf('/') + 1));
            if (matches)
                return !negated;
        }

        return null;
    }

    public static string Escape(string text, string special = @"\*?[") =>
        string.Concat(text.Select(c => special.Contains(c) ? $"\\{c}" : $"{c}"));

    /// <summary>Whether <c>[:name:]</c> has a meaning in brackets.</summary>
    public static bool IsClass(string name) => IsInClass(name, 0) is not null;

    public static bool MatchesName(ReadOnlySpan<char> pattern, ReadOnlySpan<char> name)
    {
        // After a mismatch, the last star takes one more character and the rest is tried again.
        var hasStar = false;
        var patternAfterStar = pattern;
        var nameAfterStar = name;
        while (!name.IsEmpty)
        {
            if (pattern is ['*', ..])
            {
                hasStar = true;
                pattern = pattern[1..];
                patternAfterStar = pattern;
                nameAfterStar = name;
            }
            else if (pattern.IsEmpty || !TakeElement(ref pattern, TakeCharacter(ref name)))
            {
                if (!hasStar)
                    return false;
                TakeCharacter(ref nameAfterStar);
                pattern = patternAfterStar;
                name = nameAfterStar;
            }
        }

        return !pattern.ContainsAnyExcept('*');
    }

    // A slash inside brackets separates nothing.
    private static string[] PartsOf(string pattern)
    {
        List<string> parts = [];
        var start = 0;
        for (var rest = pattern.AsSpan(); !rest.IsEmpty;)
        {
            var at = pattern.Length - rest.Length;
            var isSeparator = rest is ['/', ..] or ['\\', '/', ..];
            TakeElement(ref rest, '/');
            if (!isSeparator)
                continue;
            parts.Add(pattern[start..at]);
            start = pattern.Length - rest.Length;
        }

        parts.Add(pattern[start..]);

        // Three or more stars mean the same as two.
        return [.. parts.Select(part => part.Length > 2 && !part.AsSpan().ContainsAnyExcept('*') ? "**" : part)];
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

    /// <summary>Takes the first element off a pattern, and returns whether it matches the character.</summary>
    private static bool TakeElement(ref ReadOnlySpan<char> pattern, int character)
    {
        if (pattern[0] == '[')
            return TakeBrackets(ref pattern, character);
        var isAny = pattern[0] == '?';
        return TakeLiteral(ref pattern) == character || isAny;
    }

    // As in git, brackets that are never closed, or that name an unknown class, match nothing.
    private static bool TakeBrackets(ref ReadOnlySpan<char> pattern, int character)
    {
        var negated = pattern is ['[', '!' or '^', ..];
        pattern = pattern[(negated ? 2 : 1)..];
        var found = false;
        int? rangeStart = null;
        for (var isFirst = true; !pattern.IsEmpty; isFirst = false)
        {
            if (pattern[0] == ']' && !isFirst)
            {
                pattern = pattern[1..];
                return found != negated;
            }

            if (rangeStart is { } low && pattern is ['-', not ']', ..])
            {
                pattern = pattern[1..];
                var high = TakeLiteral(ref pattern);
                found |= low <= character && character <= high;
                rangeStart = null;
            }
            else if (TakeClassName(ref pattern) is { } name)
            {
                if (IsInClass(name, character) is not { } isMember)
                    return false;
                found |= isMember;
                rangeStart = null;
            }
            else
            {
                rangeStart = TakeLiteral(ref pattern);
                found |= rangeStart == character;
            }
        }

        return false;
    }

    /// <summary>Takes <c>[:name:]</c> off a pattern that starts with one.</summary>
    private static string? TakeClassName(ref ReadOnlySpan<char> pattern)
    {
        if (!pattern.StartsWith("[:"))
            return null;
        var throughBracket = pattern[..(pattern.IndexOf(']') + 1)];
        if (throughBracket is not ['[', ':', .. var name, ':', ']'])
            return null;
        pattern = pattern[(name.Length + "[::]".Length)..];
        return name.ToString();
    }

    /// <summary>Git's classes hold only ASCII. Returns null for an unknown one.</summary>
    private static bool? IsInClass(string name, int character)
    {
        var c = (char)Math.Min(character, char.MaxValue);
        return name switch
        {
            "alnum" => char.IsAsciiLetterOrDigit(c),
            "alpha" => char.IsAsciiLetter(c),
            "blank" => c is ' ' or '\t',
            "cntrl" => c is < ' ' or '\x7F',
            "digit" => char.IsAsciiDigit(c),
            "graph" => c is > ' ' and <= '~',
            "lower" => char.IsAsciiLetterLower(c),
            "print" => c is >= ' ' and <= '~',
            "punct" => c is > ' ' and <= '~' && !char.IsAsciiLetterOrDigit(c),
            "space" => c is ' ' or '\t' or '\n' or '\r',
            "upper" => char.IsAsciiLetterUpper(c),
            "xdigit" => char.IsAsciiHexDigit(c),
            _ => null,
        };
    }

    /// <summary>Takes a character, with the backslash before it if there is one. A backslash at the end gives null.</summary>
    private static int? TakeLiteral(ref ReadOnlySpan<char> pattern)
    {
        if (pattern[0] == '\\')
            pattern = pattern[1..];
        return pattern.IsEmpty ? null : TakeCharacter(ref pattern);
    }

    private static int TakeCharacter(ref ReadOnlySpan<char> text)
    {
        var isPair = text.Length > 1 && char.IsSurrogatePair(text[0], text[1]);
        var character = isPair ? char.ConvertToUtf32(text[0], text[1]) : text[0];
        text = text[(isPair ? 2 : 1)..];
        return character;
    }
}
