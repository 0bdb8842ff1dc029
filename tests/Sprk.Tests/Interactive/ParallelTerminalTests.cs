namespace Sprk.Tests.Interactive;

public sealed class ParallelTerminalTests
{
    [Fact]
    public void Ctrl_C_stops_services_in_reverse_order_and_is_no_failure()
    {
        using var sandbox = new Sandbox();
        sandbox.Write(
            "Sprkfile",
            """
             --up NAME  a service
                 @ready --line up
                 @write {{ name }}.conf
                 @sh trap 'echo $1 >> log; exit' TERM; echo up; while :; do sleep 0.05; done
             --dev  develop
                 @needs --up db --up web
            """
        );
        using var terminal = new Terminal(sandbox);
        terminal.Start("sprk dev");
        terminal.WaitFor("Ctrl-C stops it");
        terminal.Press("C-c");
        Assert.Equal(0, terminal.Finish());
        Assert.Equal("web\ndb\n", sandbox.Read("log"));
        Assert.True(File.Exists(sandbox.PathOf("db.conf")));
    }

    [Fact]
    public void Parallel_tasks_ask_one_at_a_time_and_have_coloured_names()
    {
        using var sandbox = new Sandbox();
        sandbox.Write(
            "Sprkfile",
            """
             --one  one
                 @ask first First?
                 @run echo got {{ first }}
             --two  two
                 @ask second Second?
                 @run echo got {{ second }}
             --both  both
                 @parallel
                 @needs --one --two
            """
        );
        using var terminal = new Terminal(sandbox);
        terminal.Start("sprk both --jobs 2");
        var screen = terminal.WaitUntil(text => text.Contains("First?") || text.Contains("Second?"), "a question");
        string[] order = screen.Contains("First?") ? ["First?", "Second?"] : ["Second?", "First?"];
        Assert.DoesNotContain(order[1], screen, StringComparison.Ordinal);
        foreach (var question in order)
            terminal.Answer(question, question[..1]);
        Assert.Equal(0, terminal.Finish());
        Assert.Contains("one | got F", terminal.Screen(), StringComparison.Ordinal);
        Assert.Contains("two | got S", terminal.Screen(), StringComparison.Ordinal);

        // The first name has the colour of an answer, and tmux does not repeat a colour that is still in force.
        Assert.Contains("\e[33mtwo |", terminal.Screen(colours: true), StringComparison.Ordinal);
    }
}
