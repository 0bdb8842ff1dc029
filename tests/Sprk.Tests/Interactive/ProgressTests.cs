namespace Sprk.Tests.Interactive;

public sealed class ProgressTests
{
    [Fact]
    public void A_long_build_shows_progress_on_a_terminal_and_wipes_it_at_the_end()
    {
        using var sandbox = new Sandbox();
        using var terminal = new Terminal(sandbox);
        sandbox.Write("Sprkfile", " --go  go\n    @copy slow out\n    @say done\n");

        // Eight million turns for each core: far longer than progress waits before it shows.
        for (var i = 0; i < 200 * Environment.ProcessorCount; i++)
            sandbox.Write($"slow/{i}", "{{ for n in 1..40000 }}{{ end }}");
        var shown = terminal.Record();
        Assert.Equal(0, terminal.Run("sprk --go"));
        terminal.WaitUntil(_ => File.ReadAllText(shown).Contains("done", StringComparison.Ordinal), "the recording");
        Assert.Matches(@"filling \[[#.]{20}\] \d+ of \d+ files", File.ReadAllText(shown));
        Assert.StartsWith("done\n", terminal.Screen(), StringComparison.Ordinal);
    }
}
