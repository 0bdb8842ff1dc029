using Sprk.Diagnostics;
using Found = Sprk.Text.HoleScanner.Found;

namespace Sprk.Text;

/// <summary>
/// Widens the holes of a line with only <c>if</c>, <c>end</c> and the like, so that they take the line with them.
/// </summary>
/// <remarks>
/// Such a line takes the line break after it, and <c>{{-</c> takes the one before. A block that began one way and ended the other
/// would take a break too many and join two lines, so the holes of each block are first brought to agree.
/// </remarks>
internal sealed class VanishingLines(string text, List<Found> holes)
{
    private static readonly string[] SilentWords =
    [
        "if",
        "else",
        "for",
        "end",
        "while",
        "case",
        "when",
        "break",
        "continue",
        "capture",
        "func",
    ];

    // The holes that have taken the line break before them in place of the one after.
    private HashSet<int>? shifted;

    public void Drop()
    {
        if (holes.Exists(TakesBreakBefore))
            Reconcile();
        for (var first = 0; first < holes.Count; first++)
        {
            if (!StartsLine(holes[first].Start) || !IsSilent(first) || shifted?.Contains(first) == true)
                continue;
            var last = first;
            while (
                last + 1 < holes.Count
                && holes[last + 1].Start == PastBlanks(holes[last].End)
                && text[holes[last].End - 1] != '\n'
                && IsSilent(last + 1)
            )
                last++;
            var end = holes[last].End;
            if (text[end - 1] is not ('\n' or '\r'))
            {
                if (!EndsLine(end))
                    continue;
                end = HoleScanner.PastLineEnd(text, end);
            }

            var start = BeforeBlanks(holes[first].Start);
            for (var i = first; i <= last; i++)
                holes[i] = holes[i] with { Start = start, End = end };
            first = last;
        }
    }

    private void Reconcile()
    {
        var wholeLinesUntil = -1;
        foreach (var block in Blocks())
        {
            var opener = block[0];
            if (!IsWholeLines(block))
            {
                if (TakesBreakBefore(holes[opener]))
                    block.FindAll(IsPlainLine).ForEach(TakeBreakBefore);
                continue;
            }

            // A block with "{{-" throughout agrees with itself, as long as there is a line break before it to take.
            var touchesPrevious = opener > 0 && holes[opener].Start <= holes[opener - 1].Close;
            var followsVanishing = touchesPrevious && (wholeLinesUntil == opener - 1 || IsPlainLine(opener - 1));
            var agrees = block.TrueForAll(index => TakesBreakBefore(holes[index])) && holes[opener].Start > 0;
            if (agrees && !followsVanishing && opener > wholeLinesUntil)
                continue;
            block.ForEach(LeaveBreakBefore);
            wholeLinesUntil = Math.Max(wholeLinesUntil, block[^1]);
        }
    }

    // The holes of each block, such as its "if", "else" and "end", with outer blocks first. A comment is a block by itself.
    private List<List<int>> Blocks()
    {
        List<List<int>> blocks = [];
        Stack<List<int>> open = [];
        for (var i = 0; i < holes.Count; i++)
        {
            var code = holes[i].Piece.Text.AsSpan().Trim();
            var ends = HoleScanner.StartsWithWord(code, "end");
            var continues = HoleScanner.StartsWithWord(code, "else") || HoleScanner.StartsWithWord(code, "when");
            if ((ends || continues) && open.Count > 0)
                (ends ? open.Pop() : open.Peek()).Add(i);
            else if (Keywords.OpensBlock(code) || IsSilent(i))
                blocks.Add([i]);
            if (Keywords.OpensBlock(code))
                open.Push(blocks[^1]);
        }

        return blocks;
    }

    // A mark at the end of a hole asks for a join, except on an "end" that has none at its start.
    private bool IsWholeLines(List<int> block) =>
        block.TrueForAll(index =>
            IsOnSilentLine(index)
            && (holes[index].End == holes[index].Close || (index == block[^1] && !TakesBreakBefore(holes[index])))
        );

    private bool IsPlainLine(int index) =>
        IsOnSilentLine(index) && !TakesBreakBefore(holes[index]) && holes[index].End == holes[index].Close;

    private bool IsOnSilentLine(int index)
    {
        var first = index;
        while (first > 0 && index - first < Limits.Nesting && AreNeighbours(first - 1))
            first--;
        var last = index;
        while (last + 1 < holes.Count && last - index < Limits.Nesting && AreNeighbours(last))
            last++;
        return StartsLine(holes[first].Open)
            && EndsLine(holes[last].Close)
            && Enumerable.Range(first, last - first + 1).All(IsSilent);
    }

    private bool AreNeighbours(int left) => PastBlanks(holes[left].Close) == holes[left + 1].Open;

    private bool TakesBreakBefore(Found hole) => text.AsSpan(hole.Start..hole.Open).ContainsAny('\n', '\r');

    // The mark still takes the empty lines above it.
    private void LeaveBreakBefore(int index)
    {
        var hole = holes[index];
        if (hole.Start > 0)
            holes[index] = hole with { Start = TakesBreakBefore(hole) ? HoleScanner.PastLineEnd(text, hole.Start) : hole.Open };
    }

    private void TakeBreakBefore(int index)
    {
        var start = BeforeBlanks(holes[index].Open);
        if (!StartsLine(start) || start == 0)
            return;
        holes[index] = holes[index] with { Start = start - (text.AsSpan(0, start).EndsWith("\r\n") ? 2 : 1) };
        (shifted ??= []).Add(index);
    }

    private bool IsSilent(int index)
    {
        var code = holes[index].Piece.Text.AsSpan().Trim();
        if (code.ContainsAny(';', '\n'))
            return false;
        foreach (var word in SilentWords)
        {
            if (HoleScanner.StartsWithWord(code, word))
                return true;
        }

        return code is ['#', ..];
    }

    private bool StartsLine(int at) => text.AsSpan(0, BeforeBlanks(at)) is [] or [.., '\n' or '\r'];

    private bool EndsLine(int at) => text.AsSpan(PastBlanks(at)) is [] or ['\n' or '\r', ..];

    private int BeforeBlanks(int at) => text.AsSpan(0, at).TrimEnd(" \t").Length;

    private int PastBlanks(int at) => text.Length - text.AsSpan(at).TrimStart(" \t").Length;
}
