namespace Sprk.Tests.Interactive;

public sealed class ProgressTests
{
    [Fact]
    public void A_long_build_shows_progress_on_a_terminal_and_wipes_it_at_the_end()
    {
        using var sandbox = new Sandbox();
        using var terminal = new Terminal(sandbox);
        sandbox.Write("Sprkfile", " --go  go\n    @copy slow out\n    @say done\n");

        // Progress shows only once a build has taken a while, so the work is doubled until it is enough for this machine.
        var recording = terminal.Record();
        var shown = "";
        for (var round = 1; !shown.Contains("filling", StringComparison.Ordinal); round++)
        {
            Assert.True(round <= 12, "No build showed progress, however long it was.");
            for (var file = 0; file < 16 << round; file++)
                sandbox.Write($"slow/{file}", "{{ for n in 1..40000 }}{{ end }}");
            Assert.Equal(0, terminal.Run("rm -rf out; sprk --go"));
            terminal.WaitUntil(_ => File.ReadAllText(recording).AsSpan().Count("done") >= round, "the recording");
            shown = File.ReadAllText(recording);
        }

        Assert.Matches(@"filling \[[#.]{20}\] \d+ of \d+ files", shown);
        Assert.StartsWith("done\n", terminal.Screen(), StringComparison.Ordinal);
    }
}
