using Sprk.Text;

namespace Sprk.Files;

/// <summary>Finds anchors, and remembers how far each is known not to be, so that the next search for it starts there.</summary>
internal sealed class AnchorFinder(GapBuffer buffer, string ending)
{
    private const int MostRemembered = 8;

    // For a first match, the length of text from the start that holds none; for a last match, from the end.
    private readonly List<(Anchor Anchor, int Clear)> known = [];
    private (int Number, int Start) lastLine = (1, 0);

    private char Eol => ending[^1];

    public (int Start, int End)? Find(Anchor anchor)
    {
        var slot = known.FindIndex(entry =>
            entry.Anchor.Text == anchor.Text
            && entry.Anchor.Last == anchor.Last
            && entry.Anchor.Pattern is null == anchor.Pattern is null
        );
        var clear = slot < 0 ? 0 : known[slot].Clear;
        if ((anchor.Pattern is null ? FindText(anchor, clear) : FindPattern(anchor, clear)) is not var (start, end))
            return null;
        if (slot >= 0 || known.Count == MostRemembered)
            known.RemoveAt(Math.Max(slot, 0));
        known.Add((anchor, anchor.Last ? buffer.Length - end : start));
        return (start, end);
    }

    /// <summary>Where a line starts; the line after the last one counts.</summary>
    public int? FindLine(int number)
    {
        var (line, start) = lastLine.Number <= number ? lastLine : (1, 0);
        var rest = buffer.From(start);
        for (; line < number && !rest.IsEmpty; line++)
            rest = rest[(rest.IndexOf(Eol) is >= 0 and var end ? end + 1 : rest.Length)..];
        if (line != number)
            return null;
        lastLine = rest.IsEmpty ? lastLine : (line, buffer.Length - rest.Length);
        return buffer.Length - rest.Length;
    }

    public int LineStart(int at) => buffer.To(at).LastIndexOf(Eol) + 1;

    public int NextLineStart(int at) => buffer.From(at).IndexOf(Eol) is >= 0 and var end ? at + end + 1 : buffer.Length;

    public void NoteInsert(int at, int length)
    {
        lastLine = at < lastLine.Start ? (1, 0) : lastLine;
        for (var i = 0; i < known.Count; i++)
        {
            var (anchor, clear) = known[i];
            var reach = anchor.Text.Length * ending.Length;
            known[i] = (anchor, Math.Clamp(anchor.Last ? buffer.Length - at - length - reach : at - reach, 0, clear));
        }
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
            var (start, next) = (LineStart(at), NextLineStart(at));
            (int, int)? found = null;
            foreach (var match in anchor.Pattern!.EnumerateMatches(buffer.From(start)[..(next - start)].TrimEnd("\r\n")))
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
