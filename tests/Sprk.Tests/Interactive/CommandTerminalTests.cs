namespace Sprk.Tests.Interactive;

public sealed class CommandTerminalTests
{
    [Fact]
    public void A_pager_has_the_terminal_and_the_run_goes_on_after_it()
    {
        Programs.Need("less");
        using var sandbox = new Sandbox();
        sandbox.Write("long", string.Concat(Enumerable.Range(1, 500).Select(number => $"line {number}\n")));
        sandbox.Write("Sprkfile", " --read  r\n     @run less long\n     @say closed\n");
        using var terminal = new Terminal(sandbox);
        terminal.Start("sprk read");
        terminal.WaitFor("line 30");
        terminal.Type("G");
        terminal.WaitFor("line 500");
        terminal.Type("q");
        Assert.Equal(0, terminal.Finish());
        Assert.Contains("closed", terminal.Screen(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_command_reads_a_line_with_echo_after_a_question()
    {
        using var sandbox = new Sandbox();
        sandbox.Write(
            "Sprkfile",
            " --go  g\n     @ask who Who?\n     @sh printf 'More? '; read -r more; echo \"[$SPRK_VAR_WHO $more]\"\n"
        );
        using var terminal = new Terminal(sandbox);
        terminal.Start("sprk go");
        terminal.Answer("Who?", "me");
        terminal.Answer("\nMore?", "typed");
        Assert.Equal(0, terminal.Finish());
        Assert.Contains("More? typed\n[me typed]", terminal.Screen(), StringComparison.Ordinal);
    }

    [Fact]
    public void Ctrl_C_reaches_a_command_once_and_the_run_is_rolled_back()
    {
        Programs.Need("python3");
        using var sandbox = new Sandbox();
        sandbox.Write(
            "Sprkfile",
            """
             --go  g
                 @write made
                 @script python3
                     import signal, time
                     got = []
                     signal.signal(signal.SIGINT, lambda *_: got.append(1))
                     print("ready", flush=True)
                     while not got:
                         time.sleep(0.01)
                     time.sleep(0.4)
                     print("interrupts:", len(got))
                 @say never
            """
        );
        using var terminal = new Terminal(sandbox);
        terminal.Start("sprk go");
        terminal.WaitFor("\nready");
        terminal.Press("C-c");
        Assert.Equal(130, terminal.Finish());
        Assert.Contains("interrupts: 1\n", terminal.Screen(), StringComparison.Ordinal);
        Assert.DoesNotContain("never", terminal.Screen(), StringComparison.Ordinal);
        Assert.False(File.Exists(sandbox.PathOf("made")));
    }

    [Fact]
    public void Ctrl_Z_stops_the_run_with_its_command_and_fg_resumes_both()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("Sprkfile", " --go  g\n     @sh echo ready; read -r line; echo \"got $line\"\n     @say done\n");
        using var terminal = new Terminal(sandbox);
        terminal.Start("sprk go");
        terminal.WaitFor("\nready");
        terminal.Press("C-z");
        Assert.Equal(148, terminal.Finish());
        terminal.Start("fg");
        terminal.Answer("sprk go", "it");
        Assert.Equal(0, terminal.Finish());
        Assert.Contains("got it\ndone", terminal.Screen(), StringComparison.Ordinal);
    }

    [Fact]
    public void What_a_command_sets_on_the_terminal_is_left_for_the_next()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("Sprkfile", " --go  g\n     @run stty erase ^B\n     @sh stty -a | grep -o 'erase = ^B'\n");
        using var terminal = new Terminal(sandbox);
        Assert.Equal(0, terminal.Run("sprk go"));
        Assert.Contains("erase = ^B", terminal.Screen(), StringComparison.Ordinal);
    }
}
