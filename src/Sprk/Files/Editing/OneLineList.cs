namespace Sprk.Files;

/// <summary>A pair of brackets or tags on the anchor's line that inserted lines are meant to go between.</summary>
/// <param name="Line">The line.</param>
/// <param name="Start">Where the inside of the pair starts in the line.</param>
/// <param name="End">Where it ends.</param>
internal sealed record OneLineList(string Line, int Start, int End)
{
    public ReadOnlySpan<char> Inside => Line.AsSpan(Start..End);

    /// <summary>Returns null if the content is a neighbour of the whole line.</summary>
    /// <param name="line">The anchor's line.</param>
    /// <param name="anchor">Where the anchor is in it.</param>
    /// <param name="previous">The line above it.</param>
    /// <param name="addition">What is inserted.</param>
    /// <param name="language">The file's language.</param>
    public static OneLineList? Find(string line, Range anchor, ReadOnlySpan<char> previous, Addition addition, Language language)
    {
        var content = addition.Text.AsSpan().Trim();
        if (language.Family == LanguageFamily.Markdown || language.IsComment(line) || content.IsEmpty)
            return null;
        var isAfter = addition.Anchor.Side == Side.After;
        var word = line.AsSpan(anchor).Trim();
        var start = anchor.End.Value - line.AsSpan(anchor).TrimStart().Length;
        var end = start + word.Length;
        if (word is ['<', .., '>'])
            return isAfter ? EmptyElement(line, word, end) : ElementEndingAt(line, word, start);
        if (StartAlike(line.AsSpan().TrimStart(), content))
            return null;
        var code = language.WithoutComment(line);
        var pairs = PairsOf(line, code.Length);
        if (!isAfter)
            return pairs.Find(pair => pair.End == start);
        var atAnchor = pairs.Find(pair => pair.Start == end);
        var isItem = content is [.., ','];
        var isNextStatement = !isItem && (content is [.., ';'] || content.IndexOf(" = ") >= 0 || !language.IsCode(content));
        if (atAnchor is not null && word[^1] != '(' && (atAnchor.Inside.IsWhiteSpace() && word[^1] == '{' || !isNextStatement))
            return atAnchor;

        // The anchor names no bracket, so only content that can be nothing but an item is meant for the line's list.
        var lineIsItem = code is [.., ','] || previous.TrimEnd() is [.., ',' or '[' or '('] || Language.IsDashItem(line);
        var isDashItem = language.Family == LanguageFamily.Yaml && Language.IsDashItem(content);
        var isLastMember = previous.TrimEnd() is [.., '{'] && code is not [.., ';'];
        if (lineIsItem || isLastMember || !(isItem || isDashItem))
            return null;
        var closedAtEnd = code.TrimEnd(";)").Length - 1;
        return atAnchor ?? pairs.Find(pair => pair.End >= closedAtEnd && (isItem || line[pair.End] == ']'));
    }

    /// <summary>Whether a list with commas has an item.</summary>
    public bool Has(string item)
    {
        var inside = Inside;
        for (var from = 0; inside[from..].IndexOf(item) is >= 0 and var found; from += found + 1)
        {
            var before = inside[..(from + found)].TrimEnd();
            var after = inside[(from + found + item.Length)..].TrimStart();
            if (before is [] or [.., ','] && after is [] or [',', ..])
                return true;
        }

        return false;
    }

    private static bool StartAlike(ReadOnlySpan<char> line, ReadOnlySpan<char> content)
    {
        var word = TextLines.FirstWord(line);
        var isBracketed = line is ['{' or '[' or '(', ..];
        var isAssigned = line[word.Length..].TrimStart() is ['=' or ':', ..];
        return isBracketed
            ? line[0] == content[0]
            : !word.IsEmpty && !isAssigned && word.SequenceEqual(TextLines.FirstWord(content));
    }

    private static OneLineList? EmptyElement(string line, ReadOnlySpan<char> tag, int end) =>
        tag[1] != '/' && !tag.EndsWith("/>") && line.AsSpan(end).StartsWith("</") && tag.Count('<') == 1
            ? new(line, end, end)
            : null;

    private static OneLineList? ElementEndingAt(string line, ReadOnlySpan<char> tag, int start)
    {
        if (tag[1] != '/')
            return null;
        var before = line.AsSpan(0, start);
        var name = tag[2..^1];
        var opening = Math.Max(before.LastIndexOf($"<{name}>"), before.LastIndexOf($"<{name} "));
        return opening < 0 ? null : new(line, opening + before[opening..].IndexOf('>') + 1, start);
    }

    // In the order in which they close.
    private static List<OneLineList> PairsOf(string line, int length)
    {
        List<OneLineList> pairs = [];
        Stack<int> open = [];
        for (var i = 0; i < length; i++)
        {
            if (line[i] is '"' or '\'' or '`')
                i = QuoteEnd(line, i);
            else if (line[i] is '(' or '[' or '{')
                open.Push(i + 1);
            else if (line[i] is ')' or ']' or '}' && open.TryPop(out var start))
                pairs.Add(new(line, start, i));
        }

        return pairs;
    }

    // A quote that is never closed is an apostrophe, or a lifetime in Rust.
    private static int QuoteEnd(string line, int start)
    {
        if (line.AsSpan(0, start) is [.., '&' or '<'] && line[start] == '\'')
            return start;
        for (var i = start + 1; i < line.Length; i++)
        {
            if (line[i] == line[start])
                return i;
            if (line[i] == '\\')
                i++;
        }

        return start;
    }
}
