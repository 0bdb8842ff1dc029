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
        var oldLines = Lines(old);
        var ourLines = Lines(ours);
        var theirLines = Lines(theirs);

        // Our lines with the endings that they have in the file. Where CR alone ends lines, all get the file's usual ending.
        var written = LineEndings.SplitKeeping(ours);
        if (ending == "\r" || written.Count != ourLines.Count)
            written = ourLines.ConvertAll(line => LineEndings.To(ending, line));
        var text = new StringBuilder();
        var at = 0;
        var hasConflict = false;
        void KeepOursUpTo(int to)
        {
            for (; at < to; at++)
                text.Append(written[at]);
        }

        void Add(IEnumerable<string> lines) => text.Append(LineEndings.To(ending, string.Concat(lines)));
        void AddMarker(string marker)
        {
            var isAtLineStart = text.Length == 0 || text[^1] is '\n' or '\r';
            Add([isAtLineStart ? "" : "\n", marker, "\n"]);
        }

        foreach (var region in Regions(LineDiff.Of(oldLines, ourLines), LineDiff.Of(oldLines, theirLines)))
        {
            var ourPart = ourLines[region.Ours];
            var theirPart = theirLines[region.Theirs];
            if (!region.TheyChanged || ourPart.SequenceEqual(theirPart))
                continue;
            if (!region.WeChanged)
            {
                KeepOursUpTo(region.Ours.Start.Value);
                Add(theirPart);
                at = region.Ours.End.Value;
                continue;
            }

            // Lines that both sides start or end with stay outside the markers.
            var head = CommonLength(ourPart, theirPart);
            var tail = CommonLength(Enumerable.Reverse(ourPart[head..]), Enumerable.Reverse(theirPart[head..]));
            KeepOursUpTo(region.Ours.Start.Value + head);
            AddMarker(OursMarker);
            KeepOursUpTo(region.Ours.End.Value - tail);
            AddMarker("=======");
            Add(theirPart[head..^tail]);
            AddMarker(TheirsMarker);
            hasConflict = true;
        }

        KeepOursUpTo(ourLines.Count);
        return (text.ToString(), hasConflict);
    }

    private static List<string> Lines(string text) => LineEndings.SplitKeeping(LineEndings.ToLineFeeds(text));

    private static int CommonLength(IEnumerable<string> one, IEnumerable<string> other) =>
        one.Zip(other).TakeWhile(pair => pair.First == pair.Second).Count();

    // As in git, changes that overlap or touch make one region.
    private static IEnumerable<Region> Regions(List<Hunk> ours, List<Hunk> theirs)
    {
        var hunks = ours.Select(hunk => (Hunk: hunk, IsOurs: true))
            .Concat(theirs.Select(hunk => (Hunk: hunk, IsOurs: false)))
            .OrderBy(change => change.Hunk.OldStart)
            .ToList();

        // How far each side's line numbers have moved from the old ones so far.
        var ourShift = 0;
        var theirShift = 0;
        var i = 0;
        while (i < hunks.Count)
        {
            var ourStart = hunks[i].Hunk.OldStart + ourShift;
            var theirStart = hunks[i].Hunk.OldStart + theirShift;
            var oldEnd = hunks[i].Hunk.OldEnd;
            var weChanged = false;
            var theyChanged = false;
            for (; i < hunks.Count && hunks[i].Hunk.OldStart <= oldEnd; i++)
            {
                var (hunk, isOurs) = hunks[i];
                oldEnd = Math.Max(oldEnd, hunk.OldEnd);
                if (isOurs)
                {
                    ourShift = hunk.NewEnd - hunk.OldEnd;
                    weChanged = true;
                }
                else
                {
                    theirShift = hunk.NewEnd - hunk.OldEnd;
                    theyChanged = true;
                }
            }

            yield return new Region(ourStart..(oldEnd + ourShift), theirStart..(oldEnd + theirShift), weChanged, theyChanged);
        }
    }

    private sealed record Region(Range Ours, Range Theirs, bool WeChanged, bool TheyChanged);
}
