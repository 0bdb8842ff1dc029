namespace Sprk.Files;

/// <summary>Looks for inline text at its anchor, or among what other inserts at that anchor may have put in between.</summary>
internal sealed class InlinePresence(GapBuffer buffer)
{
    private const int MostRemembered = 32;

    private readonly Dictionary<(string Anchor, string Stops), Stretch> stretches = [];
    private int lengthFound;

    /// <summary>Looks for text at an anchor that spans from <paramref name="start"/> to <paramref name="end"/>.</summary>
    public Sighting? Find(Anchor anchor, string text, int start, int end)
    {
        var stretch = StretchAt(anchor, text, start, end);
        var whole = stretch.Text;
        var atAnchor = anchor.Side is Side.Before or Side.End ? stretch.Anchor - text.Length : stretch.Anchor;
        var isAtAnchor = atAnchor >= 0 && whole.AsSpan(atAnchor).StartsWith(text);
        if (isAtAnchor && (!text.Contains(',') || IsWhole(whole, atAnchor, text)))
        {
            lengthFound += text.Length;
            return Sighting.AtAnchor;
        }

        // A repeated run mostly asks in the order of the file or against it, so the search starts at the last match.
        var nearLast = Math.Max(stretch.LastFound - text.Length, 0);
        var found = IndexOf(whole, text, nearLast) ?? IndexOf(whole, text, 0);
        if (found is not { } at)
            return null;
        stretch.LastFound = at;
        lengthFound += text.Length;
        var gap = Math.Max(at - stretch.Anchor, stretch.Anchor - at - text.Length);
        return new(() => gap > lengthFound - text.Length ? stretch.FirstLine + TextLines.CountEndings(whole.AsSpan(0, at)) : null);
    }

    /// <summary>Forgets the other anchors, since new text may hold a nearer match of them.</summary>
    public void NoteInsert(Anchor anchor)
    {
        foreach (var key in stretches.Keys)
        {
            if (key.Anchor != anchor.Key)
                stretches.Remove(key);
        }
    }

    private static int? IndexOf(string whole, string text, int from)
    {
        var isItem = text.AsSpan().ContainsAny(',', ' ');
        for (; whole.IndexOf(text, from, StringComparison.Ordinal) is >= 0 and var at; from = at + 1)
        {
            if (!isItem || IsWhole(whole, at, text))
                return at;
        }

        return null;
    }

    // The item ", cart" is not in ", cartoon".
    private static bool IsWhole(string whole, int at, string text)
    {
        bool SplitsWord(int i) => i > 0 && i < whole.Length && TextLines.IsInWord(whole[i - 1]) && TextLines.IsInWord(whole[i]);
        return !SplitsWord(at) && !SplitsWord(at + text.Length);
    }

    // How far text goes, forwards or backwards, before a stop or the bracket around it.
    private static int Reach(ReadOnlySpan<char> text, bool forwards, string stops)
    {
        var opening = forwards ? "([{" : ")]}";
        var closing = forwards ? ")]}" : "([{";
        var depth = 0;
        for (var i = 0; i < text.Length; i++)
        {
            var letter = forwards ? text[i] : text[^(i + 1)];
            if (opening.Contains(letter))
                depth++;
            else if (closing.Contains(letter))
                depth--;
            if (depth < 0 || (stops.Contains(letter) && (depth == 0 || letter != ',')))
                return i;
        }

        return text.Length;
    }

    private Stretch StretchAt(Anchor anchor, string text, int start, int end)
    {
        var stops = (text.AsSpan().ContainsAny('\r', '\n'), text.Contains(',')) switch
        {
            (true, _) => "",
            (_, true) => "\r\n",
            _ => ",\r\n",
        };
        if (stretches.TryGetValue((anchor.Key, stops), out var known))
            return known;
        if (stretches.Count == MostRemembered)
            stretches.Clear();
        var at = anchor.Side == Side.After ? end : start;
        var (from, to) = RangeAt(anchor, text, start, end, stops);
        var firstLine = TextLines.CountEndings(buffer.To(at)[..from]) + 1;
        return stretches[(anchor.Key, stops)] = new(buffer.Part(from, to), at - from, firstLine);
    }

    private (int From, int To) RangeAt(Anchor anchor, string text, int start, int end, string stops)
    {
        // Other edits move the end of a file and a character's number away from the text, so it may be anywhere.
        if (anchor.Side is Side.End or Side.Index)
            return (0, buffer.Length);
        var from = Math.Max(start - Math.Max(Reach(buffer.To(start), forwards: false, stops), text.Length), 0);
        var to = Math.Min(end + Math.Max(Reach(buffer.From(end), forwards: true, stops), text.Length + 1), buffer.Length);

        // By the second run, the anchor may be a part of the text, or a pattern's match may have grown over the text.
        if (anchor.Pattern?.IsMatch(text) ?? text.Contains(anchor.Text, StringComparison.Ordinal))
            return (from, to);
        if (anchor.Side == Side.After)
            return (anchor.Pattern is null ? end : start, to);
        return (Math.Max(from - 1, 0), anchor.Pattern is null ? start : end);
    }

    private sealed record Stretch(string Text, int Anchor, int FirstLine)
    {
        public int LastFound { get; set; }
    }
}
