namespace Sprk.Tests.Interactive;

public sealed class QuestionTests : IDisposable
{
    private readonly Sandbox sandbox = new();
    private readonly Terminal terminal;

    public QuestionTests() => terminal = new(sandbox);

    public void Dispose()
    {
        terminal.Dispose();
        sandbox.Dispose();
    }

    [Fact]
    public void A_typed_answer_arrives_as_it_was_typed()
    {
        Start("@ask it 'Your [b]name[/]?'");
        terminal.Answer("Your [b]name[/]?", "Zoë [red] {{ 1 }} 日本;");
        Assert.Equal("\"Zoë [red] {{ 1 }} 日本;\"", Result());
    }

    [Fact]
    public void A_typing_mistake_can_be_rubbed_out()
    {
        Start("@ask it Name?");
        terminal.WaitFor("Name?");
        terminal.Type("wrong");
        terminal.Press("C-u");
        terminal.Type("a日😀x");
        terminal.Press("BSpace", "BSpace", "BSpace");
        terminal.Enter("b");
        Assert.Equal("\"ab\"", Result());
        Assert.Contains("Name? ab\n", terminal.Screen(), StringComparison.Ordinal);
    }

    [Fact]
    public void Enter_takes_the_default_and_earlier_messages_come_first()
    {
        Start("@say Welcome", "@ask it Title? --default {{ name }}");
        terminal.Answer("Welcome\nTitle? (project)", "");
        Assert.Equal("\"project\"", Result());
    }

    [Fact]
    public void A_secret_is_not_echoed()
    {
        Start("@ask it Token? --secret --match s3.*");
        terminal.Answer("Token?", "x3cret");
        terminal.WaitFor("Token?", times: 2);
        terminal.Enter("s3cret");
        Assert.Equal("\"s3cret\"", Result());
        Assert.DoesNotContain("3cret", terminal.Screen(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "[y/n]", "YES", "true")]
    [InlineData("--default yes", "[Y/n]", "", "true")]
    [InlineData("--default yes", "[Y/n]", "n", "false")]
    public void Yes_or_no_gives_a_boolean(string rule, string offer, string typed, string value)
    {
        Start($"@ask it Sure? --bool {rule}");
        terminal.Answer($"Sure? {offer}", typed);
        Assert.Equal(value, Result());
    }

    [Fact]
    public void A_bad_answer_is_explained_and_asked_for_again()
    {
        Start("@ask it Port? --int");
        terminal.Answer("Port?", "web");
        terminal.Answer("must be a whole number, not 'web'\nPort?", "");
        terminal.Answer("an answer is needed\nPort?", "80");
        Assert.Equal("80", Result());
    }

    [Fact]
    public void Answers_typed_ahead_reach_their_own_questions()
    {
        Start("@ask a First?", "@ask b Second?", "@set it {{ [a, b] }}");
        terminal.Answer("First?", "one\rtwo");
        Assert.Equal("[\"one\",\"two\"]", Result());
    }

    [Fact]
    public void A_menu_starts_at_the_default()
    {
        Start("@ask it Kind? --in lib,app,[web] --default app");
        terminal.WaitFor("> app");
        terminal.Press("Down", "Enter");
        Assert.Equal("\"[web]\"", Result());
        Assert.StartsWith("Kind? [web]\n", terminal.Screen(), StringComparison.Ordinal);
    }

    [Fact]
    public void Typing_at_a_menu_finds_a_choice()
    {
        Start("@ask it Kind? --in lib,java,kotlin,[web]");
        terminal.Answer("> lib", "kot");
        Assert.Equal("\"kotlin\"", Result());
    }

    [Fact]
    public void A_menu_of_several_gives_a_list_in_its_own_order()
    {
        Start("@ask it Parts? --in {{ ['ci, cd', 'docs', 'a b'] }} --many --default docs,'a b'");
        terminal.WaitFor("[X] docs");
        terminal.Press("Down", "Space", "Up", "Space", "Enter");
        Assert.Equal("[\"ci, cd\",\"a b\"]", Result());
    }

    [Fact]
    public void Keys_still_work_at_a_menu_that_follows_a_question_and_a_command()
    {
        Start("@ask first First?", "@read nothing true", "@ask it Kind? --in lib,app");
        terminal.Answer("First?", "one");
        terminal.WaitFor("> lib");
        terminal.Press("Down");
        terminal.Answer("> app", "");
        Assert.Equal("\"app\"", Result());
    }

    [Fact]
    public void A_terminal_that_cannot_draw_menus_gets_a_line()
    {
        sandbox.Write("Sprkfile", " --go  go\n    @ask kind Kind? --in lib,app\n    @say chose {{ kind }}\n");
        terminal.Start("TERM=dumb sprk --go");
        terminal.Answer("Kind? (lib, app)", "web");
        terminal.Answer("must be one of lib, app", "app");
        terminal.WaitFor("chose app");
    }

    [Fact]
    public void Questions_stay_out_of_redirected_output()
    {
        sandbox.Write("Sprkfile", " --go WHO  go\n    @arg WHO --ask Who?\n    @say {{ who }}\n");
        terminal.Start("sprk --go > result");
        terminal.Answer("Who?", "Ada");
        Assert.Equal("Ada", Result());
    }

    [Theory]
    [InlineData("")]
    [InlineData("--secret")]
    [InlineData("--in a,b")]
    public void Ctrl_C_at_a_question_changes_nothing_and_leaves_the_terminal_as_it_was(string rule)
    {
        sandbox.Write("Sprkfile", $" --go  go\n    @write result\n    @ask it Well? {rule}\n");

        // Not under the interactive shell, which would put the settings back itself.
        terminal.Start("sh -c 'trap : INT; stty -a > before; sprk --go; ended=$?; stty -a > after; exit $ended'");
        terminal.WaitFor("Well?");
        terminal.Press("C-c");
        Assert.Equal(130, terminal.Finish());
        Assert.Equal(sandbox.Read("before"), sandbox.Read("after"));
        Assert.True(terminal.ShowsCursor);
        Assert.False(File.Exists(sandbox.PathOf("result")));
    }

    [Fact]
    public void Ctrl_D_at_a_question_declines()
    {
        Start("@ask it Well?");
        terminal.WaitFor("Well?");
        terminal.Press("C-d");
        Assert.Equal(1, terminal.Finish());
        Assert.Contains("[declined]", terminal.Screen(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_command_after_a_question_has_an_ordinary_terminal()
    {
        Start("@ask kind Kind? --in a,b", "@read it sh -c 'printf More? >&2; read line; echo \"$line\"'");
        terminal.Answer("> a", "");
        terminal.Answer("More?", "echoed");
        Assert.Equal("\"echoed\"", Result());
        Assert.Contains("More?echoed", terminal.Screen(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("y", 0)]
    [InlineData("no", 1)]
    [InlineData("", 1)]
    public void A_run_goes_past_a_confirmation_only_after_a_yes(string typed, int status)
    {
        Start("@write early", "@confirm Go on?", "@set it 1");
        terminal.Answer("Go on? [y/N]", typed);
        Assert.Equal(status, terminal.Finish());
        Assert.Equal(status == 0, File.Exists(sandbox.PathOf("early")));
        Assert.Equal(status == 1, terminal.Screen().Contains("error: declined [declined]", StringComparison.Ordinal));
    }

    [Fact]
    public void Trust_is_asked_for_until_it_is_given()
    {
        sandbox.Write("Sprkfile", " --go  go\n    @say it ran\n");
        terminal.Start("unset SPRK_TRUST; sprk --go --yes");
        terminal.Answer("[y/N]", "");
        Assert.Equal(1, terminal.Finish());
        Assert.DoesNotContain("it ran", terminal.Screen(), StringComparison.Ordinal);

        terminal.Start("sprk --go");
        terminal.Answer("[y/N]", "y");
        Assert.Equal(0, terminal.Finish());

        Assert.Equal(0, terminal.Run("sprk --go"));
        Assert.StartsWith("it ran\n", terminal.Screen(), StringComparison.Ordinal);
    }

    private void Start(params string[] steps)
    {
        sandbox.Write(
            "Sprkfile",
            $" --go  go\n    {string.Join("\n    ", steps)}\n    @write result\n        {{{{ it | to_json }}}}\n"
        );
        terminal.Start("sprk --go");
    }

    private string Result()
    {
        Assert.True(terminal.Finish() == 0, terminal.Screen());
        return sandbox.Read("result").TrimEnd('\n');
    }
}
