using DiffPlex;

namespace Sprk.Files;

/// <summary>Old lines that give way to new ones.</summary>
internal readonly record struct Hunk(int OldStart, int OldEnd, int NewStart, int NewEnd);

/// <summary>Compares lines through DiffPlex, after taking out what would make that slow.</summary>
internal static class LineDiff
{
    // The comparison is quadratic at worst. Past this, the middle of the files counts as one hunk.
    private const int MostCompared = 40_000;

    public static List<Hunk> Of<TLine>(IReadOnlyList<TLine> old, IReadOnlyList<TLine> fresh)
        where TLine : IEquatable<TLine>
    {
        var head = 0;
        var tail = 0;
        while (head < Math.Min(old.Count, fresh.Count) && old[head].Equals(fresh[head]))
            head++;
        while (head + tail < Math.Min(old.Count, fresh.Count) && old[^(tail + 1)].Equals(fresh[^(tail + 1)]))
            tail++;

        // Equal lines get the same number. A line that only one side has cannot match, so it is left out.
        var numbers = new Dictionary<TLine, int>(old.Count - head - tail);
        for (var i = head; i < old.Count - tail; i++)
            numbers.TryAdd(old[i], numbers.Count);
        var right = Numbered(fresh, head, tail, numbers);
        var isInFresh = new bool[numbers.Count];
        right.ForEach(line => isInFresh[line.Number] = true);
        var left = Numbered(old, head, tail, numbers);
        left.RemoveAll(line => !isInFresh[line.Number]);
        var matches = Matches(left, right).Select(pair => (left[pair.Left].Index, right[pair.Right].Index));

        // A hunk is what lies between two matches. The start of the common tail counts as the last match.
        List<Hunk> hunks = [];
        var oldAt = head;
        var freshAt = head;
        foreach (var (oldMatch, freshMatch) in matches.Append((old.Count - tail, fresh.Count - tail)))
        {
            if (oldMatch > oldAt || freshMatch > freshAt)
                hunks.Add(new(oldAt, oldMatch, freshAt, freshMatch));
            oldAt = oldMatch + 1;
            freshAt = freshMatch + 1;
        }

        return hunks;
    }

    private static List<NumberedLine> Numbered<TLine>(IReadOnlyList<TLine> lines, int head, int tail, Dictionary<TLine, int> numbers)
        where TLine : notnull
    {
        List<NumberedLine> found = new(lines.Count - head - tail);
        for (var i = head; i < lines.Count - tail; i++)
        {
            if (numbers.TryGetValue(lines[i], out var number))
                found.Add(new(i, number));
        }

        return found;
    }

    private static IEnumerable<(int Left, int Right)> Matches(List<NumberedLine> left, List<NumberedLine> right)
    {
        var same = left.Select(line => line.Number).SequenceEqual(right.Select(line => line.Number));
        if (left.Count == 0 || (!same && left.Count + right.Count > MostCompared))
            yield break;
        string[] PiecesOf(string side) => [.. (side == "left" ? left : right).Select(line => $"{line.Number}")];
        var blocks = same ? [] : Differ.Instance.CreateCustomDiffs("left", "right", false, PiecesOf).DiffBlocks;
        var i = 0;
        var j = 0;
        foreach (var block in blocks)
        {
            while (i < block.DeleteStartA)
                yield return (i++, j++);
            i += block.DeleteCountA;
            j += block.InsertCountB;
        }

        while (i < left.Count)
            yield return (i++, j++);
    }

    private readonly record struct NumberedLine(int Index, int Number);
}
