using Sprk.Diagnostics;
using Found = Sprk.Text.HoleScanner.Found;

namespace Sprk.Text;

/// <summary>
/// Widens the holes of a line with only <c>if</c>, <c>end</c> and the like, so that they take the line with them.
/// </summary>
/// <remarks>
/// Such a line takes the line break after it, and <c>{{-</c> takes the one before. A block that began one way and ended the other
/// would take a break too many and join two lines, so all holes of a block are first made to take the same side.
/// </remarks>
internal sealed class VanishingLines(string text, List<Found> holes)
{
    private static readonly string[] ControlWords =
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
            MakeBlocksConsistent();
        for (var first = 0; first < holes.Count; first++)
        {
            if (!StartsLine(holes[first].Start) || !IsControlHole(first) || shifted?.Contains(first) == true)
                continue;
            var last = first;
            while (IsFollowedByControlHole(last))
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

    private bool IsFollowedByControlHole(int index)
    {
        var end = holes[index].End;
        var hasNextOnLine = index + 1 < holes.Count && holes[index + 1].Start == PastBlanks(end) && text[end - 1] != '\n';
        return hasNextOnLine && IsControlHole(index + 1);
    }

    private void MakeBlocksConsistent()
    {
        var wholeLinesUntil = -1;
        foreach (var block in Blocks())
        {
            var opener = block[0];
            if (!IsWholeLines(block))
            {
                if (TakesBreakBefore(holes[opener]))
                    block.FindAll(IsUnmarkedControlLine).ForEach(TakeBreakBefore);
                continue;
            }

            // A block with "{{-" on every hole is consistent already, as long as there is a line break before it to take.
            var touchesPrevious = opener > 0 && holes[opener].Start <= holes[opener - 1].Close;
            var followsVanishing = touchesPrevious && (wholeLinesUntil == opener - 1 || IsUnmarkedControlLine(opener - 1));
            var isConsistent = block.TrueForAll(index => TakesBreakBefore(holes[index])) && holes[opener].Start > 0;
            if (isConsistent && !followsVanishing && opener > wholeLinesUntil)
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
            if (ends && open.Count > 0)
                open.Pop().Add(i);
            else if (continues && open.Count > 0)
                open.Peek().Add(i);
            else if (Keywords.OpensBlock(code) || IsControlHole(i))
                blocks.Add([i]);
            if (Keywords.OpensBlock(code))
                open.Push(blocks[^1]);
        }

        return blocks;
    }

    // A "-}}" asks for lines to be joined, except on the last hole of a block when that has no "{{-".
    private bool IsWholeLines(List<int> block) =>
        block.TrueForAll(index =>
        {
            var takesSpaceAfter = holes[index].End != holes[index].Close;
            var mayTakeSpaceAfter = index == block[^1] && !TakesBreakBefore(holes[index]);
            return IsOnControlLine(index) && (!takesSpaceAfter || mayTakeSpaceAfter);
        });

    private bool IsUnmarkedControlLine(int index) =>
        IsOnControlLine(index) && !TakesBreakBefore(holes[index]) && holes[index].End == holes[index].Close;

    private bool IsOnControlLine(int index)
    {
        var first = index;
        while (first > 0 && index - first < Limits.Nesting && AreNeighbours(first - 1))
            first--;
        var last = index;
        while (last + 1 < holes.Count && last - index < Limits.Nesting && AreNeighbours(last))
            last++;
        return StartsLine(holes[first].Open)
            && EndsLine(holes[last].Close)
            && Enumerable.Range(first, last - first + 1).All(IsControlHole);
    }

    private bool AreNeighbours(int left) => PastBlanks(holes[left].Close) == holes[left + 1].Open;

    private bool TakesBreakBefore(Found hole) => text.AsSpan(hole.Start..hole.Open).ContainsAny('\n', '\r');

    // Gives back one line break of those that "{{-" took. The empty lines above the hole are still dropped.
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
        shifted ??= [];
        shifted.Add(index);
    }

    // Whether the hole is one keyword statement or a comment, and so prints nothing.
    private bool IsControlHole(int index)
    {
        var code = holes[index].Piece.Text.AsSpan().Trim();
        if (code.ContainsAny(';', '\n'))
            return false;
        foreach (var word in ControlWords)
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
