using Sprk.Text;

namespace Sprk.Files;

/// <summary>Finds anchors. It remembers how much text holds no match of each, so that the next search skips that part.</summary>
internal sealed class AnchorFinder(GapBuffer buffer, string ending)
{
    private const int MostRemembered = 8;

    // For a first match, the length of text from the start that holds none; for a last match, from the end.
    private readonly List<(Anchor Anchor, int Clear)> known = [];
    private (int Number, int Start) lastLine = (1, 0);

    private char Eol => ending[^1];

    public (int Start, int End)? Find(Anchor anchor)
    {
        var index = known.FindIndex(entry => IsSameSearch(entry.Anchor, anchor));
        var clear = index < 0 ? 0 : known[index].Clear;
        var match = anchor.Pattern is null ? FindText(anchor, clear) : FindPattern(anchor, clear);
        if (match is null)
            return null;
        var (start, end) = match.Value;
        if (index >= 0)
            known.RemoveAt(index);
        else if (known.Count == MostRemembered)
            known.RemoveAt(0);
        known.Add((anchor, anchor.Last ? buffer.Length - end : start));
        return (start, end);
    }

    /// <summary>Where a line starts; the line after the last one counts.</summary>
    public int? FindLine(int number)
    {
        var (line, start) = lastLine.Number <= number ? lastLine : (1, 0);
        var rest = buffer.From(start);
        for (; line < number && !rest.IsEmpty; line++)
        {
            var end = rest.IndexOf(Eol);
            rest = end < 0 ? [] : rest[(end + 1)..];
        }

        if (line != number)
            return null;
        var lineStart = buffer.Length - rest.Length;
        if (!rest.IsEmpty)
            lastLine = (line, lineStart);
        return lineStart;
    }

    public int LineStart(int at) => buffer.To(at).LastIndexOf(Eol) + 1;

    public int NextLineStart(int at)
    {
        var end = buffer.From(at).IndexOf(Eol);
        return end < 0 ? buffer.Length : at + end + 1;
    }

    public void NoteInsert(int at, int length)
    {
        if (at < lastLine.Start)
            lastLine = (1, 0);
        for (var i = 0; i < known.Count; i++)
        {
            var (anchor, clear) = known[i];

            // A new match may overlap the inserted text, so the part known to be clear stops a match's length short of it.
            var longestMatch = anchor.Text.Length * ending.Length;
            var untouched = anchor.Last ? buffer.Length - at - length : at;
            known[i] = (anchor, Math.Clamp(untouched - longestMatch, 0, clear));
        }
    }

    private static bool IsSameSearch(Anchor one, Anchor other)
    {
        var isPlainText = one.Pattern is null;
        var isOtherPlainText = other.Pattern is null;
        return one.Text == other.Text && one.Last == other.Last && isPlainText == isOtherPlainText;
    }

    private (int, int)? FindText(Anchor anchor, int clear)
    {
        var text = LineEndings.To(ending, anchor.Text);
        var found = anchor.Last ? buffer.To(buffer.Length - clear).LastIndexOf(text) : buffer.From(clear).IndexOf(text);
        var start = anchor.Last ? found : clear + found;
        return found < 0 ? null : (start, start + text.Length);
    }

    private (int, int)? FindPattern(Anchor anchor, int clear)
    {
        var at = Math.Min(anchor.Last ? buffer.Length - clear : clear, buffer.Length - 1);
        while (at >= 0 && at < buffer.Length)
        {
            var start = LineStart(at);
            var next = NextLineStart(at);
            var line = buffer.From(start)[..(next - start)].TrimEnd("\r\n");
            (int, int)? found = null;
            foreach (var match in anchor.Pattern!.EnumerateMatches(line))
            {
                found = (start + match.Index, start + match.Index + match.Length);
                if (!anchor.Last)
                    break;
            }

            if (found is not null)
                return found;
            at = anchor.Last ? start - 1 : next;
        }

        return null;
    }
}
