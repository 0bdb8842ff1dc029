namespace Sprk.Text;

/// <summary>
/// Tells the doubled braces of other languages from holes. Braces that it does not recognise are read as a hole, so that a
/// mistake in one is reported.
/// </summary>
internal static class ForeignBraces
{
    private const int LookAhead = 1000;

    /// <summary>Where the search for holes goes on, if the opening mark at this offset is text; or else 0.</summary>
    /// <param name="text">The text.</param>
    /// <param name="open">Where the mark is.</param>
    /// <param name="limit">Where the text ends.</param>
    /// <param name="delimiters">What marks a hole.</param>
    /// <param name="isContent">Whether this is a block or a file, where nobody needs a hole to give a value a type.</param>
    public static int End(string text, int open, int limit, Delimiters delimiters, bool isContent)
    {
        var isBraces = delimiters.Open == "{{";
        if (isBraces && FollowsDollar(text, open))
            return ExpressionEnd(text, open, limit);
        if (delimiters is not ({ Open: "{{", Close: "}}" } or { Open: "[[", Close: "]]" }))
            return 0;
        var inside = text.AsSpan((open + 2)..limit);

        // Of three braces the first is text, unless the third starts an object.
        if (isBraces && inside is ['{', .. var third] && !StartsObject(third))
            return open + 1;
        var close = inside[..Math.Min(inside.Length, LookAhead)].IndexOf(delimiters.Close);
        if (close >= 0 && IsInitializer(text.AsSpan(0, open), inside[..close], inside[(close + 2)..], isContent))
            return open + 2;

        // Only the mark is passed over, since a hole may stand inside: style={{ color: "{{ color }}" }}.
        return isBraces && (IsMustacheTag(inside) || StartsMembers(inside)) ? open + 2 : 0;
    }

    /// <summary>The name at the start of a Mustache tag: <c>each</c> for <c>#each items</c>.</summary>
    public static string TagName(ReadOnlySpan<char> tag)
    {
        var name = tag.TrimStart("~#^/>* ");
        return name[..WordLength(name)].ToString();
    }

    private static bool FollowsDollar(string text, int open) => open > 0 && text[open - 1] == '$';

    // The ${{ ... }} of a workflow, whose strings may hold braces.
    private static int ExpressionEnd(string text, int open, int limit)
    {
        var quoted = false;
        for (var i = open + 2; i + 1 < limit && i - open < LookAhead && text[i] != '\n'; i++)
        {
            if (text[i] == '\'')
                quoted = !quoted;
            if (!quoted && text[i] == '}' && text[i + 1] == '}')
                return i + 2;
        }

        return open + 2;
    }

    private static bool StartsObject(ReadOnlySpan<char> code)
    {
        var start = code.TrimStart();
        if (start is ['}', .. var afterEmpty])
            return afterEmpty.TrimStart() is ['|', ..];
        var keyLength = ItemLength(start);
        return keyLength > 0 && start[keyLength..].TrimStart() is [':', ..];
    }

    // The {{0}} of C, and the [][]string{{"a"}} of Go.
    private static bool IsInitializer(ReadOnlySpan<char> before, ReadOnlySpan<char> code, ReadOnlySpan<char> after, bool isContent)
    {
        var item = code.Trim();
        var isUnpadded = item.Length == code.Length;
        if (item.IsEmpty || NumberLength(item) == item.Length)
        {
            // On a step's line, a hole that is a whole word gives a number, as in "@set port {{8000}}".
            var startsWord = before is [] or [.., ' ' or '\t' or '"' or '\'' or '='];
            var endsWord = after is [] or [' ' or '\t' or '"' or '\'', ..];
            return isContent || (isUnpadded && !(startsWord && endsWord));
        }

        var isPlainString = item[0] is '"' or '\'' && ItemLength(item) == item.Length && !item.ContainsAny("{}[]$");
        var isConstant = isPlainString || item is "true" or "false" or "null";
        if (!isContent || !isConstant)
            return false;
        var type = before[(before.LastIndexOfAny(" \t\r\n(") + 1)..];
        var followsArrayType = type.StartsWith('[') && type.Contains(']') && char.IsLetterOrDigit(type[^1]);
        var endsDeclaration = before.TrimEnd(' ') is [.., '=' or ']'] && after is [';', ..];
        return isUnpadded && (followsArrayType || endsDeclaration);
    }

    // "{{# note }}" with a space is Scriban's comment, and "{{!name}}" its negation.
    private static bool IsMustacheTag(ReadOnlySpan<char> inside) =>
        inside.TrimStart('~') switch
        {
            ['#' or '/' or '^', var first, ..] when char.IsLetter(first) || first is '_' or '@' => true,
            ['#', '>' or '*', ..] or ['>', ..] or ['!', '-', '-', ..] or ['^', '}', ..] => true,
            _ => false,
        };

    // An object of JavaScript, or the rows of an array: "key: value", "...rest", "a, b" and "1}, {2".
    private static bool StartsMembers(ReadOnlySpan<char> inside)
    {
        var start = PastComments(inside);
        if (start.StartsWith("..."))
            return true;
        var length = ItemLength(start);
        return length > 0
            && start[length..].TrimStart() switch
            {
                [':', .. var value] => !value.TrimStart().StartsWith("}}"),
                [',', ..] or ['}', ',', ..] => true,
                _ => false,
            };
    }

    private static ReadOnlySpan<char> PastComments(ReadOnlySpan<char> code)
    {
        code = code.TrimStart();
        while (code is ['/', '/' or '*', ..])
        {
            var closing = code[1] == '/' ? "\n" : "*/";
            var end = code.IndexOf(closing);
            code = end < 0 ? [] : code[(end + closing.Length)..].TrimStart();
        }

        return code;
    }

    // The length of the number, word, string or [computed key] at the start, or 0.
    private static int ItemLength(ReadOnlySpan<char> code)
    {
        if (code is not ['"' or '\'' or '[', ..])
            return Math.Max(NumberLength(code), WordLength(code));
        var closing = code[0] == '[' ? ']' : code[0];
        for (var i = 1; i < code.Length && code[i] != '\n'; i++)
        {
            if (code[i] == closing)
                return i + 1;

            // A list of a hole may hold lists and strings, whose commas and brackets would mislead.
            if (closing == ']' && code[i] is '[' or '"' or '\'' or '{')
                return 0;
            if (code[i] == '\\')
                i++;
        }

        return 0;
    }

    private static int WordLength(ReadOnlySpan<char> code)
    {
        var length = 0;
        while (length < code.Length && (char.IsLetterOrDigit(code[length]) || code[length] is '_' or '$'))
            length++;
        return length;
    }

    // In any language's spelling: -1, .5, 0xFF, 1.0f, 1e-3. Two dots make a range.
    private static int NumberLength(ReadOnlySpan<char> code)
    {
        var length = code is ['-' or '+', ..] ? 1 : 0;
        if (code[length..] is not ([>= '0' and <= '9', ..] or ['.', >= '0' and <= '9', ..]))
            return 0;
        while (length < code.Length && !code[length..].StartsWith(".."))
        {
            var c = code[length];
            var isExponentSign = c is '-' or '+' && code[length - 1] is 'e' or 'E';
            if (!char.IsAsciiLetterOrDigit(c) && c is not ('.' or '_') && !isExponentSign)
                break;
            length++;
        }

        return length;
    }
}
