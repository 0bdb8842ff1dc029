namespace Sprk.Tests.Interactive;

/// <summary>A control that reached the terminal would be obeyed, so the screen would not show its replacement.</summary>
public sealed class ControlCharacterTests : IDisposable
{
    // A new title for the window, a C1 control, DEL and a right-to-left override.
    private const string Odd = "a\e]0;t\ab\u009Bc\u007Fd\u202Ee";
    private const string Shown = "a\uFFFD]0;t\uFFFDb\uFFFDc\uFFFDd\uFFFDe";

    private readonly Sandbox sandbox = new();
    private readonly Terminal terminal;

    public ControlCharacterTests() => terminal = new(sandbox, columns: 200);

    public void Dispose()
    {
        terminal.Dispose();
        sandbox.Dispose();
    }

    [Theory]
    [InlineData("ODD\n --go  go\n", "--help")]
    [InlineData(" --go  ODD\n", "--help")]
    [InlineData("@version ODD\n --go\n", "--version")]
    [InlineData(" --go\n     @nothing ODD\n", "--go")]
    [InlineData(" --go\n     @fail ODD\n", "--go")]
    [InlineData(" --go\n     @say ODD\n", "--go")]
    [InlineData(" --go\n     @note ODD\n", "--go --show all")]
    [InlineData(" --go\n     @run echo 'ODD'\n", "--go --dry-run")]
    [InlineData(" --go\n     @write 'ODD'\n", "--go --show all")]
    [InlineData(" --go\n     @write 'ODD'\n", "--go && sprk --history")]
    [InlineData(" --go\n     @write 'ODD'\n", "--go && sprk --undo")]
    [InlineData("@snippet odd\n    ODD\n --go\n", "--snippets odd")]
    public void Controls_from_a_sprkfile_are_replaced(string sprkfile, string words)
    {
        sandbox.Write("Sprkfile", sprkfile.Replace("ODD", Odd, StringComparison.Ordinal));
        terminal.Run($"sprk {words}");
        Assert.Contains(Shown, terminal.Screen(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("@confirm ODD")]
    [InlineData("@ask it 'ODD'")]
    [InlineData("@ask it Which? --default 'ODD'")]
    [InlineData("@ask it Which? --in 'ODD,other'")]
    public void Controls_in_a_question_are_replaced(string step)
    {
        sandbox.Write("Sprkfile", $" --go\n     {step.Replace("ODD", Odd, StringComparison.Ordinal)}\n");
        terminal.Start("sprk --go");
        Assert.Contains(Shown, terminal.WaitFor("d\uFFFDe"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_folder_cannot_steer_the_question_about_trust()
    {
        sandbox.Write($"{Odd}\n\e[8m/Sprkfile", " --go\n     @say hi\n");
        terminal.Start("(cd a* && SPRK_TRUST= sprk --go)");
        Assert.Contains($"{Shown}\uFFFD\uFFFD[8m/Sprkfile can", terminal.WaitFor("Trust it"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_diff_replaces_controls_on_a_terminal_and_applies_from_a_pipe()
    {
        Programs.Need("git");
        sandbox.Write("Sprkfile", " --go\n     @copy from to\n");
        sandbox.Write($"from/{Odd}", $"{Odd}\rx\r\n");
        terminal.Run("sprk --go --dry-run");
        Assert.Contains("+a^[]0;t\uFFFDb\uFFFDc\uFFFDd\uFFFDe\uFFFDx\n", terminal.Screen(), StringComparison.Ordinal);
        Assert.Contains("+++ \"b/to/a\\033]0;t\\007b\uFFFDc\\177d\uFFFDe\"", terminal.Screen(), StringComparison.Ordinal);
        sandbox.Succeed("sprk --go --dry-run | git apply");
        Assert.Equal($"{Odd}\rx\r\n", sandbox.Read($"to/{Odd}"));
    }

    [Fact]
    public void A_tool_may_colour_what_it_says_but_not_its_page()
    {
        sandbox.Write("Sprkfile", $"\e[31mtitle\n --go\n     @say \e[31mred\e[0m {Odd}\n");
        terminal.Run("sprk --help; sprk --go");
        Assert.Contains("\uFFFD[31mtitle", terminal.Screen(), StringComparison.Ordinal);
        Assert.Contains("\e[31mred", terminal.Screen(colours: true), StringComparison.Ordinal);
        Assert.Equal($"\e[31mred\e[0m {Odd}\n", sandbox.Succeed("sprk --go"));
    }

    [Fact]
    public void A_name_in_a_listing_cannot_set_a_colour()
    {
        sandbox.Write("Sprkfile", " --go\n     @write 'a\e[31mb'\n");
        terminal.Run("sprk --go && sprk --history");
        Assert.Contains("(a\uFFFD[31mb)", terminal.Screen(), StringComparison.Ordinal);
    }

    [Fact]
    public void Completion_and_the_man_page_leave_controls_out()
    {
        sandbox.Write("Sprkfile", $" --odd  {Odd}\n");
        Assert.Equal("--odd\ta ]0;t b c d e\n", sandbox.Succeed("sprk --sprk-complete --od"));
        Assert.Contains("a]0;tbcde", sandbox.Succeed("sprk --man"), StringComparison.Ordinal);
    }
}
