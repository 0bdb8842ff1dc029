using DiffPlex;

namespace Sprk.Files;

/// <summary>Old lines that give way to new ones.</summary>
internal readonly record struct Hunk(int OldStart, int OldEnd, int NewStart, int NewEnd);

/// <summary>Compares lines through DiffPlex, after taking out what would make that slow.</summary>
internal static class LineDiff
{
    // The comparison is quadratic at worst. Past this, the middle of the files counts as one hunk.
    private const int MostCompared = 40_000;

    public static List<Hunk> Of(List<string> old, List<string> fresh)
    {
        var head = 0;
        var tail = 0;
        while (head < Math.Min(old.Count, fresh.Count) && old[head] == fresh[head])
            head++;
        while (head + tail < Math.Min(old.Count, fresh.Count) && old[^(tail + 1)] == fresh[^(tail + 1)])
            tail++;

        // A line that only one side has cannot match.
        var oldMiddle = old[head..^tail];
        var freshMiddle = fresh[head..^tail];
        int[] Shared(List<string> lines, HashSet<string> others) =>
            [.. Enumerable.Range(0, lines.Count).Where(i => others.Contains(lines[i]))];
        var left = Shared(oldMiddle, [.. freshMiddle]);
        var right = Shared(freshMiddle, [.. oldMiddle]);
        var matches = Matches(Array.ConvertAll(left, i => oldMiddle[i]), Array.ConvertAll(right, i => freshMiddle[i]))
            .Select(pair => (head + left[pair.Left], head + right[pair.Right]));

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

    private static IEnumerable<(int Left, int Right)> Matches(string[] left, string[] right)
    {
        var same = left.AsSpan().SequenceEqual(right);
        if (left.Length == 0 || (!same && left.Length + right.Length > MostCompared))
            yield break;
        var blocks = same
            ? []
            : Differ.Instance.CreateCustomDiffs("left", "right", false, side => side == "left" ? left : right).DiffBlocks;
        var i = 0;
        var j = 0;
        foreach (var block in blocks)
        {
            while (i < block.DeleteStartA)
                yield return (i++, j++);
            i += block.DeleteCountA;
            j += block.InsertCountB;
        }

        while (i < left.Length)
            yield return (i++, j++);
    }
}
