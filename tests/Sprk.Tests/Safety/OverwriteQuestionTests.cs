namespace Sprk.Tests.Safety;

public sealed class OverwriteQuestionTests : IDisposable
{
    private readonly Sandbox sandbox = new();
    private readonly Terminal terminal;

    public OverwriteQuestionTests()
    {
        terminal = new(sandbox);
        sandbox.Write(
            "Sprkfile",
            " -g  go\n    @write new\n" + string.Concat("abc".Select(name => $"    @write {name}\n        theirs\n"))
        );
        sandbox.Succeed("for name in a b c; do echo mine > $name; done");
    }

    public void Dispose()
    {
        terminal.Dispose();
        sandbox.Dispose();
    }

    [Theory]
    [InlineData("r keep Y", 0, "theirs mine theirs new")]
    [InlineData("n all", 0, "mine theirs theirs new")]
    [InlineData("replace stop", 1, "mine mine mine")]
    public void Each_file_shows_its_diff_and_is_replaced_kept_or_stopped_at_before_any_write(
        string choices,
        int status,
        string expected
    )
    {
        terminal.Start("sprk -g");
        foreach (var (i, choice) in choices.Split(' ').Index())
        {
            var screen = terminal.WaitFor($"{"abc"[i]} is there");
            Assert.Contains($"+++ b/{"abc"[i]}\n@@ -1 +1 @@\n-mine\n+theirs\n", screen);
            Assert.Equal("mine mine mine", Files());
            terminal.Enter(choice);
        }

        Assert.Equal((status, expected), (terminal.Finish(), Files()));
    }

    [Fact]
    public void The_difference_masks_a_secret_after_a_filter()
    {
        sandbox.Write("Sprkfile", " --go PIN\n     @arg PIN --secret\n     @write a.txt\n         pin={{ pin | string.md5 }}\n");
        sandbox.Write("a.txt", "mine\n");
        terminal.Start("sprk --go 123456");
        Assert.Contains("+pin=***\n", terminal.WaitFor("replace all"), StringComparison.Ordinal);
    }

    [Fact]
    public void Enter_alone_decides_nothing_and_an_open_question_holds_up_no_other_run_and_an_interrupt_there_changes_nothing()
    {
        terminal.Start("sprk -g");
        terminal.Answer("replace all", "");
        terminal.Type("x");
        Assert.DoesNotContain("b is there", terminal.WaitFor("no choice matches"), StringComparison.Ordinal);
        sandbox.Succeed("sprk --history");
        terminal.Press("C-c");
        Assert.Equal((130, "mine mine mine"), (terminal.Finish(), Files()));
    }

    [Fact]
    public void The_arrows_choose_and_neither_keys_typed_ahead_nor_a_paste_can()
    {
        terminal.Start("sprk -g");
        terminal.WaitFor("a is there");
        terminal.Paste("all\n");
        terminal.Type("\e[B\e[B\rall\r");
        terminal.WaitFor("b is there");
        terminal.Press("Down", "Enter");
        terminal.Answer("c is there", "k");
        Assert.Equal((0, "mine theirs mine new"), (terminal.Finish(), Files()));
        Assert.Contains("b is there, and differs: replace\n", terminal.Screen(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_terminal_that_cannot_draw_menus_gets_a_line()
    {
        terminal.Start("TERM=dumb sprk -g");
        terminal.Answer("[s]top?", "");
        terminal.WaitFor("[s]top?", times: 2);
        terminal.Enter("a");
        Assert.Equal((0, "theirs theirs theirs new"), (terminal.Finish(), Files()));
    }

    [Fact]
    public void A_dry_run_is_coloured_on_a_terminal()
    {
        Assert.Equal(0, terminal.Run("sprk -gn"));
        Assert.Matches(@"\e\[31m-mine[\s\S]*\e\[32m\+theirs", terminal.Screen(colours: true));
    }

    private string Files() => sandbox.Succeed("{ cat a b c; ls new; } | xargs").TrimEnd();
}
