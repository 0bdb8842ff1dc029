using CsCheck;

namespace Sprk.Tests.Safety;

/// <summary>Fails or stops a run, a rollback, an undo and a redo at every file operation in turn.</summary>
public sealed class CrashTests
{
    // Every kind of change; then a command, and changes on ground that the run has changed already.
    private const string Sprkfile = """
         --go  go
             @append edited
                 more
             @write new/deep/file
                 fresh
             @write script --over --mode 755
                 exit 1
             @move moved/one there/one
             @remove junk folder-then-file file-then-folder
             @write folder-then-file
             @write file-then-folder/file
             @link script link --over
             @sh --changes watched echo changed > watched/a; echo added > watched/c; rm watched/b
             @append edited
                 again
             @append new/deep/file
                 again
             @remove moved
         --fail  fail
             @run false
        """;

    public static TheoryData<bool, bool> Ways =>
        new()
        {
            { true, false },
            { true, true },
            { false, false },
        };

    [Theory]
    [MemberData(nameof(Ways))]
    [InlineData(false, true)]
    public void A_run_that_is_struck_anywhere_is_all_or_nothing(bool isCrash, bool journalIsFar)
    {
        using var site = new Site(journalIsFar);
        var (before, after) = Ends(site);
        Sweep(site, [], "--go", isCrash, (outcome, when) =>
        {
            if (!isCrash)
                site.Expect(outcome.Status == 0 ? after : before, when);
            site.Run("--undo");
            site.Expect(before, when);
            Assert.DoesNotContain("unfinished", site.Run("--history").Output);
        });
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_rollback_that_is_struck_anywhere_is_finished_by_undo(bool isCrash)
    {
        using var site = new Site();
        var (ends, forward) = (Ends(site), 0);
        Reset(site).Run("--go", (_, _) => forward++);
        Sweep(site, [], "--go --fail", isCrash, BackAndForth(site, ends, "--redo --force"), first: forward);
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void An_undo_that_is_struck_anywhere_is_finished_by_another_and_can_be_redone(bool isCrash, bool journalIsFar)
    {
        using var site = new Site(journalIsFar);
        Sweep(site, ["--go"], "--undo", isCrash, BackAndForth(site, Ends(site), "--redo --force"));
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void A_redo_that_is_struck_anywhere_can_be_undone(bool isCrash, bool journalIsFar)
    {
        using var site = new Site(journalIsFar);
        Sweep(site, ["--go", "--undo"], "--redo", isCrash, BackAndForth(site, Ends(site), "--redo"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Crashes_during_the_recovery_from_a_crash_lose_nothing(bool journalIsFar)
    {
        using var site = new Site(journalIsFar);
        var (before, _) = Ends(site);
        Seeded.Check(Gen.Int[1, 130].Array[4], journalIsFar ? 10 : 60, numbers =>
        {
            Reset(site);
            var mishaps = Array.ConvertAll(numbers, number => new Mishap(number, isCrash: true));
            foreach (var (i, mishap) in mishaps.Index())
                site.Run(i == 0 ? "--go" : "--undo", mishap.Before);
            site.Run("--undo");
            site.Expect(before, string.Join('\n', mishaps.Select(mishap => mishap.Struck)));
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_file_that_stays_is_wholly_old_or_wholly_new_at_every_instant(bool journalIsFar)
    {
        using var site = new Site(journalIsFar);
        var (edited, script) = (Path.Join(Reset(site).Project, "edited"), Path.Join(site.Project, "script"));
        HashSet<string> seen = [];
        foreach (var line in new[] { "--go", "--undo", "--redo" })
            Assert.Equal(0, site.Run(line, (_, _) => seen.UnionWith([File.ReadAllText(edited), File.ReadAllText(script)])).Status);
        Assert.Equal(
            ["exit 0\n", "exit 1\n", "mine\r\n", "mine\r\nmore\r\n", "mine\r\nmore\r\nagain\r\n"],
            seen.Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void The_old_content_the_log_and_the_new_content_are_flushed_before_a_file_is_replaced()
    {
        using var site = new Site();
        site.Write("Sprkfile", " --go  go\n     @append f --again\n         more\n");
        site.After("--go");
        List<string> steps = [];
        site.Run("--go", (operation, path) =>
            steps.Add(
                $"{operation} {(Path.GetFileName(path).StartsWith(".sprk-", StringComparison.Ordinal) ? "staged" : Path.GetFileName(path))}"
            )
        );
        string[] expected =
        [
            "flush 0.old.part",
            "rename 0.old",
            "flush 000000002.open",
            "flush log",
            "flush 000000002.open",
            "flush journal",
            "flush staged",
            "rename f",
            "flush project",
            "flush marks-1.part",
            "rename marks-1",
            "rename 000000002",
            "flush journal",
        ];
        Assert.Equal(expected, steps.Where(step => step.Split(' ')[0] is "flush" or "rename"));
    }

    private static Site Reset(Site site)
    {
        site.Wipe();
        site.Write("Sprkfile", Sprkfile);
        site.Write("edited", "mine\r\n");
        site.Write("script", "exit 0\n");
        foreach (
            var path in "moved/one moved/two junk/a junk/deep/b folder-then-file/a file-then-folder watched/a watched/b watched/same".Split(
                ' '
            )
        )
            File.SetUnixFileMode(site.Write(path, path), (UnixFileMode)0b110_100_000);
        File.CreateSymbolicLink(Path.Join(site.Project, "link"), "edited");
        return site;
    }

    private static (string Before, string After) Ends(Site site) => (Reset(site).Tree, site.After("--go"));

    // A failure to save the hashes does not stop the way back, but the redo after it needs --force.
    private static Action<Outcome, string> BackAndForth(Site site, (string Before, string After) ends, string redo) =>
        (_, when) =>
        {
            site.Run("--undo");
            site.Expect(ends.Before, when);
            site.After(redo);
            site.Expect(ends.After, when);
        };

    private static void Sweep(Site site, string[] earlier, string line, bool isCrash, Action<Outcome, string> check, int first = 1)
    {
        // Flushes make each run on a real disk slow, so a quick sweep there strikes only the steps that give content its name.
        var only = site.IsOnDisk && first == 1 && Seeded.AskedRuns is null ? "rename" : null;
        for (var number = first; ; number++)
        {
            Reset(site);
            Array.ForEach(earlier, one => site.After(one));
            var mishap = new Mishap(number, isCrash, only);
            var outcome = site.Run(line, mishap.Before);
            if (mishap.Struck is null)
            {
                Assert.True(number > first + 10, $"only {number} operations were seen: {outcome.Error}");
                return;
            }

            check(outcome, $"after {mishap.Struck}\n{outcome.Error}");
        }
    }
}
