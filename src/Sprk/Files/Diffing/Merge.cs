using Sprk.Text;

namespace Sprk.Files;

/// <summary>
/// A three-way merge of lines, over DiffPlex's two-way comparison. Its own merge drops lines that are added at the end, and
/// misreads changes that overlap.
/// </summary>
internal static class Merge
{
    public const string OursMarker = "<<<<<<< project";
    public const string TheirsMarker = ">>>>>>> tool";

    /// <summary>
    /// Brings the changes from <paramref name="old"/> to <paramref name="theirs"/> into <paramref name="ours"/>, whose line
    /// endings stay.
    /// </summary>
    public static (string Text, bool HasConflict) Of(string old, string ours, string theirs)
    {
        var ending = LineEndings.Of(ours);
        var (origin, left, right) = (Lines(old), Lines(ours), Lines(theirs));
        var written = ending == "\r" ? left.ConvertAll(line => LineEndings.To(ending, line)) : LineEndings.SplitKeeping(ours);
        written = written.Count == left.Count ? written : left.ConvertAll(line => LineEndings.To(ending, line));
        var (text, at, hasConflict) = (new StringBuilder(), 0, false);
        void Keep(int to)
        {
            for (; at < to; at++)
                text.Append(written[at]);
        }

        void Add(IEnumerable<string> lines) => text.Append(LineEndings.To(ending, string.Concat(lines)));
        void Mark(string marker) => Add([text.Length == 0 || text[^1] is '\n' or '\r' ? "" : "\n", marker, "\n"]);
        foreach (var region in Regions(LineDiff.Of(origin, left), LineDiff.Of(origin, right)))
        {
            var (mine, others) = (left[region.Ours], right[region.Theirs]);
            if (!region.IsTheirs || mine.SequenceEqual(others))
                continue;
            var head = region.IsOurs ? mine.Zip(others).TakeWhile(pair => pair.First == pair.Second).Count() : 0;
            var tail = region.IsOurs
                ? Enumerable
                    .Reverse(mine[head..])
                    .Zip(Enumerable.Reverse(others[head..]))
                    .TakeWhile(pair => pair.First == pair.Second)
                    .Count()
                : 0;
            Keep(region.Ours.Start.Value + head);
            if (region.IsOurs)
            {
                Mark(OursMarker);
                Keep(region.Ours.End.Value - tail);
                Mark("=======");
            }

            Add(others[head..^tail]);
            if (region.IsOurs)
                Mark(TheirsMarker);
            (at, hasConflict) = (region.Ours.End.Value - tail, hasConflict || region.IsOurs);
        }

        Keep(left.Count);
        return (text.ToString(), hasConflict);
    }

    private static List<string> Lines(string text) => LineEndings.SplitKeeping(LineEndings.ToLineFeeds(text));

    // As in git, changes that overlap or touch make one region.
    private static IEnumerable<(Range Ours, Range Theirs, bool IsOurs, bool IsTheirs)> Regions(List<Hunk> ours, List<Hunk> theirs)
    {
        var hunks = ours.Select(hunk => (Hunk: hunk, Side: 0))
            .Concat(theirs.Select(hunk => (Hunk: hunk, Side: 1)))
            .OrderBy(one => one.Hunk.OldStart)
            .ToList();
        int[] shift = [0, 0];
        for (var i = 0; i < hunks.Count;)
        {
            var (start, end) = (hunks[i].Hunk.OldStart, hunks[i].Hunk.OldEnd);
            int[] before = [.. shift];
            bool[] changed = [false, false];
            for (; i < hunks.Count && hunks[i].Hunk.OldStart <= end; i++)
            {
                var (hunk, side) = hunks[i];
                (end, shift[side], changed[side]) = (Math.Max(end, hunk.OldEnd), hunk.NewEnd - hunk.OldEnd, true);
            }

            yield return ((start + before[0])..(end + shift[0]), (start + before[1])..(end + shift[1]), changed[0], changed[1]);
        }
    }
}
