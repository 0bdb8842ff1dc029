namespace Sprk.Tests.Safety;

/// <summary>Uses the journal that the binary of release 2.0.0 wrote under <c>tests/fixtures/write-journal</c>.</summary>
public sealed class ReleasedJournalTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public ReleasedJournalTests()
    {
        sandbox.Variables["XDG_STATE_HOME"] = sandbox.PathOf("state");
        sandbox.Succeed($"tar -xpzf '{Repository.PathOf("tests/fixtures/journal-2.0.0.tar.gz")}' --no-same-owner");
        foreach (var file in Directory.GetFiles(sandbox.PathOf("state"), "*", SearchOption.AllDirectories))
        {
            var text = File.ReadAllText(file);
            if (text.Contains("/tmp/sprk-fixture", StringComparison.Ordinal))
                File.WriteAllText(file, text.Replace("/tmp/sprk-fixture", sandbox.Work, StringComparison.Ordinal));
        }
    }

    [Fact]
    public void Its_history_lists_every_run() =>
        Assert.Equal(
            """
            unfinished   sprk --crash  (list.txt)
            undone       sprk --note  (note.txt)
            rolled back  sprk --fail  (archive)
            done         sprk --command  (watched/a, watched/b)
            done         sprk --edit  (list.txt, app, link and 1 more)

            """,
            InProject("sprk --history | cut -c19-")
        );

    [Fact]
    public void Its_runs_are_undone_and_redone()
    {
        Assert.Equal("bread\nmilk\n", InProject("sprk --undo && cat list.txt"));
        Assert.Equal("first\n", InProject("sprk --undo && cat watched/*"));
        Assert.Equal("bread\nold\n", InProject("sprk --undo && cat list.txt junk/file"));
        Assert.Equal("Sprkfile junk list.txt watched\n", InProject("ls | xargs"));

        Assert.Equal("bread\nmilk\n755\n", InProject("sprk --redo && cat link && stat -c %a app/run && test ! -e junk"));
        Assert.Equal("changed\nadded\n", InProject("sprk --redo && cat watched/*"));
        Assert.Equal("bread\nmilk\nhalf\n", InProject("sprk --redo && cat list.txt"));
        Assert.Equal("note\n", InProject("sprk --redo && cat note.txt"));
        Assert.Equal("the only copy\n", InProject("sprk --redo && cat archive/report.txt"));
    }

    [Fact]
    public void Its_hashes_still_protect_later_work() =>
        Assert.Contains("changed-since", InProject("sprk --undo && echo mine > watched/b && ! sprk --undo 2>&1"));

    [Fact]
    public void Pruning_keeps_the_work_that_its_rollback_took()
    {
        InProject("touch -d '100 days ago' ../state/sprk/journal/*/log && sprk --note --force");
        Assert.Equal("done unfinished rolled back\n", InProject("sprk --history | cut -c19-29 | xargs"));
        Assert.Equal("the only copy\n", InProject("sprk --redo && cat archive/report.txt"));
    }

    public void Dispose() => sandbox.Dispose();

    private string InProject(string command) => sandbox.Succeed($"cd project && {command}");
}
