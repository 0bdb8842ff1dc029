using System.Text.RegularExpressions;
using CsCheck;

namespace Sprk.Tests.Safety;

/// <summary>What must hold for any changes to any tree.</summary>
public sealed partial class RandomChangeTests
{
    private static readonly Gen<string> AnyPath = Gen.OneOf("a", "b", "d", "d/a", "d/e", "d/e/f", "g/a", "two words", "é\"q", "-x");

    private static readonly Gen<string> Text = Gen.Select(
        Gen.OneOf("one", "two", "  three", "", "café", "-- x", "\\ y").Array[0, 12],
        Gen.OneOf("\n", "\n", "\r\n", "\r"),
        (lines, ending) => string.Join(ending, lines)
    );

    private static readonly Gen<byte[]> Bytes = Gen.OneOf(
        Text.Select(Encoding.UTF8.GetBytes),
        Text.Select(text => Encoding.UTF8.GetBytes(text + "\n")),
        Text.Select(Encoding.Latin1.GetBytes),
        Text.Select(text => Encoding.Unicode.GetBytes('\uFEFF' + text)),
        Gen.Byte.Array[0, 200]
    );

    private static readonly Gen<(string Path, int Kind, byte[] Bytes, string Target)[]> Entries = Gen.Select(
        AnyPath,
        Gen.Int[0, 9],
        Bytes,
        AnyPath
    ).Array[0, 10];

    // {0} and {1} are paths. Each of these, alone on its paths, can be repeated.
    private static readonly Gen<string> Repeatable = Gen.OneOf(
        "@write {0}\n new",
        "@write {0} --mode 755",
        "@write {0} --keep\n kept",
        "@append {0}\n one\n added",
        "@append {0} --merge\n two\n four",
        "@append {0} --block id\n held",
        "@insert {0} --after one\n after",
        "@insert {0} --before two --last\n before",
        "@insert {0} --line 1\n top",
        "@insert {0} --inline --after one\n [in]",
        "@replace {0} one one-more",
        "@json {0} /list/- 1 --parse",
        "@move {0} {1}",
        "@link {1} {0}",
        "@remove {0}",
        "@mkdir {0}"
    );

    private static readonly Gen<(string Step, string First, string Second)[]> Steps = Gen.Select(
        Repeatable,
        AnyPath,
        AnyPath
    ).Array[1, 10];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Undo_and_redo_give_back_each_tree_exactly(bool journalIsFar)
    {
        using var site = new Site(journalIsFar);
        var barrier = Gen.OneOf("@commit", "@run true").Select(step => (step, "", ""));
        Seeded.Check(Gen.Select(Entries, Steps, barrier, Steps), journalIsFar ? 25 : 100, sample =>
        {
            var (entries, early, between, late) = sample;
            var sprkfile = Prepare(site, entries, [.. early, between, .. late]);
            var (before, after) = (site.Tree, site.After("--go --yes"));
            for (var round = 0; round < 2 && site.Run("--history").Output != ""; round++)
            {
                site.After("--undo");
                site.Expect(before, sprkfile);
                site.After("--redo");
                site.Expect(after, sprkfile);
            }

            Assert.True(before == after || site.Run("--history").Output != "", sprkfile);
        });
    }

    [Fact]
    public void A_run_that_fails_at_its_end_leaves_no_trace()
    {
        using var site = new Site();
        Seeded.Check(Gen.Select(Entries, Steps), 100, sample =>
        {
            var sprkfile = Prepare(site, sample.Item1, sample.Item2);
            var before = site.Tree;
            Assert.Equal(1, site.Run("--go --fail --yes").Status);
            site.Expect(before, sprkfile);
        });
    }

    [Fact]
    public void The_dry_run_changes_nothing_and_its_patch_gives_what_the_real_run_does()
    {
        Programs.Need("git");
        using var site = new Site();

        // A patch has no folders, and of a mode only whether it runs.
        string Tracked() =>
            GroupAndOthers().Replace(string.Join('\n', site.Tree.Split('\n').Where(line => !line.Contains(": folder "))), "");
        Seeded.Check(Gen.Select(Entries, Steps), 150, sample =>
        {
            var sprkfile = Prepare(site, sample.Item1, sample.Item2);
            var (before, patch) = (site.Tree, site.Patch("--go --dry-run"));
            site.Expect(before, sprkfile);
            site.After("--go --yes");
            var real = Tracked();
            site.Run("--undo");
            if (patch.Length > 0)
            {
                site.Write("../patch", patch);
                Assert.True(
                    site.Shell("git apply --whitespace=nowarn ../patch") is var applied && applied.Status == 0,
                    $"{applied.Error}{before}{sprkfile}\n{Encoding.UTF8.GetString(patch)}"
                );
            }

            Assert.True(
                real == Tracked(),
                $"{before}{sprkfile}\n{Encoding.UTF8.GetString(patch)}\nreal:\n{real}\npatched:\n{Tracked()}"
            );
        });
    }

    [Fact]
    public void A_repeated_run_touches_nothing()
    {
        using var site = new Site();
        Seeded.Check(Gen.Select(Entries, Steps), 150, sample =>
        {
            HashSet<string> taken = [];
            var apart = sample
                .Item2.Where(one => !one.Step.StartsWith("@link", StringComparison.Ordinal) || one.First != one.Second)
                .Where(one =>
                    taken.Add(one.First.Split('/')[0])
                    && (!one.Step.StartsWith("@move", StringComparison.Ordinal) || taken.Add(one.Second.Split('/')[0]))
                );
            var sprkfile = Prepare(site, [.. sample.Item1.Where(entry => entry.Kind != 0)], [.. apart]);
            site.After("--go --yes");
            List<string> operations = [];
            var again = site.Run("--go", (operation, path) => operations.Add($"{operation} {path}"));
            Assert.True(again.Status == 0 && operations.Count == 0, $"{sprkfile}\n{again.Error}{string.Join('\n', operations)}");
        });
    }

    // Makes the entries that fit together, and a Sprkfile of the steps that can be done there.
    private static string Prepare(
        Site site,
        (string Path, int Kind, byte[] Bytes, string Target)[] entries,
        (string Step, string First, string Second)[] steps
    )
    {
        site.Wipe();
        List<string> leaves = [];
        foreach (
            var (path, kind, bytes, target) in entries.Where(entry =>
                !Path.Exists(Path.Join(site.Project, entry.Path)) && !leaves.Exists(leaf => Files.Paths.Holds(leaf, entry.Path))
            )
        )
        {
            var full = site.Write(path, bytes);
            File.SetUnixFileMode(
                full,
                (UnixFileMode)(
                    kind == 2 ? 0b111_101_000
                    : kind == 3 ? 0b110_000_000
                    : 0b110_100_100
                )
            );
            if (kind < 2)
                File.Delete(full);
            _ =
                kind == 0 ? File.CreateSymbolicLink(full, target)
                : kind == 1 ? Directory.CreateDirectory(full)
                : null;
            leaves.AddRange(kind == 1 ? [] : [path]);
        }

        var sprkfile = " --fail  fail\n   @run false\n --go  go\n   @say go\n";
        foreach (var (step, first, second) in steps)
        {
            var longer =
                $"{sprkfile}   {step.Replace("{0}", $"'{first}'").Replace("{1}", $"'{second}'").Replace("\n", "\n     ")}\n";
            site.Write("Sprkfile", longer);
            sprkfile = site.Run("--go --dry-run") is { Status: 0 } tried && !tried.Error.Contains("not shown") ? longer : sprkfile;
        }

        site.Write("Sprkfile", sprkfile);
        return sprkfile;
    }

    [GeneratedRegex(@"(?<=: file \d)\d\d")]
    private static partial Regex GroupAndOthers();
}
