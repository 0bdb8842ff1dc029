using CsCheck;
using Sprk.Files;

namespace Sprk.Tests.Safety;

public sealed class MergeTests
{
    // For each old line: 0 drops it, 1 changes it, 2 adds a line before it, and 3 adds the one that the other side may add too.
    private static readonly Gen<int[]> Edits = Gen.Int[0, 22].Array[13];

    [Fact]
    public void A_merge_is_clean_exactly_when_git_finds_it_so_and_then_gives_the_same_text()
    {
        Programs.Need("git");
        using var sandbox = new Sandbox();
        List<(string Text, bool HasConflict)> merges = [];
        Seeded.Check(Gen.Select(Edits, Edits, Gen.Bool), 300, sample =>
        {
            string[] texts =
            [
                Edited(sample.Item1, "ours"),
                Edited([.. Enumerable.Repeat(9, 13)], ""),
                Edited(sample.Item2, "theirs"),
            ];
            texts = sample.Item3 ? texts : Array.ConvertAll(texts, text => text.TrimEnd('\n'));
            foreach (var (side, text) in texts.Index())
                sandbox.Write($"{merges.Count}.{side}", text);
            merges.Add(Merge.Of(texts[1], texts[0], texts[2]));
        });
        sandbox.Succeed(
            $"for i in $(seq 0 {merges.Count - 1}); do git merge-file -L project -L old -L tool $i.0 $i.1 $i.2; done; true",
            seconds: 1200
        );
        Assert.All(merges, (merge, i) =>
        {
            var expected = sandbox.Read($"{i}.0");
            Assert.True(
                expected.Contains(Merge.OursMarker) == merge.HasConflict && (merge.HasConflict || expected == merge.Text),
                $"git:\n{expected}\nsprk:\n{merge.Text}"
            );
            Assert.Equal(Side(expected, ours: true), Side(merge.Text, ours: true));
            Assert.Equal(Side(expected, ours: false), Side(merge.Text, ours: false));
        });
        Assert.InRange(merges.Count(merge => merge.HasConflict), merges.Count / 10, merges.Count * 9 / 10);
    }

    [Fact]
    public void Among_lines_that_repeat_no_added_line_is_lost_and_one_side_alone_wins()
    {
        var lines = Gen.OneOf("{\n", "}\n", "\n", "x\n").Array[13];
        Seeded.Check(Gen.Select(lines, Edits, Edits), 2000, sample =>
        {
            var (old, ours, theirs) = (
                string.Concat(sample.Item1[..12]),
                Edited(sample.Item2, "ours", sample.Item1),
                Edited(sample.Item3, "theirs", sample.Item1)
            );
            Assert.Equal((ours, false), Merge.Of(old, ours, old));
            Assert.Equal((theirs, false), Merge.Of(old, old, theirs));
            Assert.Equal((ours, false), Merge.Of(old, ours, ours));
            Assert.Empty(
                (ours + theirs).Split('\n').Where(line => line.Length > 1).Except(Merge.Of(old, ours, theirs).Text.Split('\n'))
            );
        });
    }

    [Theory]
    [InlineData("a\r\nmine\r\nb\r\n", "a\r\nmine\r\nb\r\nc\r\n")]
    [InlineData("a\rmine\rb\r", "a\rmine\rb\rc\r")]
    [InlineData("a\nmine\r\nb\n", "a\nmine\r\nb\nc\n")]
    public void A_merge_keeps_the_line_endings_of_the_project(string ours, string expected) =>
        Assert.Equal((expected, false), Merge.Of("a\nb\n", ours, "a\nb\nc\n"));

    // The last edit is for the place after the last line.
    private static string Edited(int[] edits, string side, string[] lines = null) =>
        string.Concat(
            edits.Select(
                (edit, i) =>
                {
                    var line = i == edits.Length - 1 ? "" : lines?[i] ?? $"line {i}\n";
                    return edit switch
                    {
                        0 => "",
                        1 => $"{side} {i}\n",
                        2 => $"{side} {i}\n{line}",
                        3 => $"both {i}\n{line}",
                        _ => line,
                    };
                }
            )
        );

    // The lines that are left when every conflict is settled for one side; git and sprk may cut the conflicts differently.
    private static List<string> Side(string merged, bool ours)
    {
        var shown = true;
        return
        [
            .. merged
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Where(line =>
                {
                    var next = line switch
                    {
                        Merge.OursMarker => ours,
                        "=======" => !ours,
                        Merge.TheirsMarker => true,
                        _ => (bool?)null,
                    };
                    shown = next ?? shown;
                    return next is null && shown;
                }),
        ];
    }
}
