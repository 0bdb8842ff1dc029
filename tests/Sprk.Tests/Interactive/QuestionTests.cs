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

    [Theory]
    [InlineData("blg", "Left o Home < End >", "<blog>")]
    [InlineData("one two three", "C-w C-a DC C-e s", "ne two s")]
    [InlineData("one two three", "C-Left C-k M-b C-u Right C-d", "to ")]
    [InlineData("日e\u0301😀本", "Left Left BSpace x", "日x😀本")]
    public void A_line_is_edited_with_the_usual_keys(string typed, string keys, string expected)
    {
        Start("@ask it Name?", "@write plain", "    {{ it }}|");
        terminal.WaitFor("Name?");
        terminal.Type(typed);
        terminal.Press([.. keys.Split(' '), "Enter"]);
        Result();
        Assert.Equal($"{expected}|\n", sandbox.Read("plain"));
    }

    [Fact]
    public void A_line_longer_than_the_terminal_scrolls_and_stays_whole_on_the_screen()
    {
        var text = string.Concat(Enumerable.Repeat("日本x", 50));
        Start("@ask it Name?");
        terminal.WaitFor("Name?");
        terminal.Type(text + "end");
        Assert.StartsWith("Name? …", terminal.WaitFor("end"), StringComparison.Ordinal);
        terminal.Press("Home", "Right", "a");
        Assert.EndsWith("…", terminal.WaitFor("Name? 日a本"), StringComparison.Ordinal);
        Assert.Equal(9, terminal.CursorColumn);
        terminal.Press("Enter");
        Assert.Equal($"\"日a{text[1..]}end\"", Result());
        Assert.StartsWith($"Name? 日a{text[1..]}end\n", terminal.Screen().Replace("x 日", "x日").Replace("日 本", "日本"));
    }

    [Fact]
    public void A_paste_is_text_and_answers_no_question()
    {
        Start("@ask a First?", "@ask b Token? --secret", "@set it {{ [a, b] }}");
        terminal.WaitFor("First?");
        terminal.Paste("one\ntwo\n");
        terminal.Answer("First? one two\npasted as one line", "!");
        terminal.WaitFor("Token?");
        terminal.Paste("s3\ncret\n");
        terminal.WaitFor("not pasted");
        terminal.Paste("s3cret\n");
        terminal.Enter("!");
        Assert.Equal("[\"one two!\",\"s3cret!\"]", Result());
    }

    [Fact]
    public void Keys_typed_ahead_cannot_confirm()
    {
        Start("@ask it First?", "@confirm Sure?");
        terminal.Answer("First?", "one\ry");
        terminal.Answer("Sure?", "");
        Assert.Equal(1, terminal.Finish());
        Assert.Contains("Sure? [y/N] no\n", terminal.Screen(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_checklist_with_no_default_is_empty_under_yes()
    {
        sandbox.Write("Sprkfile", " --go  go\n    @ask it Parts? --in a,b --many\n    @say {{ it | to_json }}\n");
        Assert.Equal("[]\n", sandbox.Succeed("sprk --go --yes"));
        Assert.Equal(0, terminal.Run("sprk --go --yes"));
        Assert.StartsWith("[]\n", terminal.Screen(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_long_menu_scrolls_and_a_search_that_finds_nothing_chooses_nothing()
    {
        Start($"@ask it Which? --in {string.Join(',', Enumerable.Range(1, 60).Select(number => $"n{number}"))}");
        terminal.Answer("48 more", "zz");
        terminal.WaitFor("no choice matches");
        terminal.Press("End", "Up");
        terminal.Answer("> n59", "");
        Assert.Equal("\"n59\"", Result());
    }

    [Fact]
    public void Ctrl_Z_at_a_menu_gives_the_terminal_back_and_fg_draws_the_menu_again()
    {
        Start("@ask it Kind? --in lib,app");
        terminal.WaitFor("> lib");
        terminal.Press("C-z");
        Assert.Equal(148, terminal.Finish());
        Assert.True(terminal.ShowsCursor);
        terminal.Start("fg");
        terminal.Answer("> lib", "app");
        Assert.Equal("\"app\"", Result());
    }

    [Theory]
    [InlineData("Enter", 0)]
    [InlineData("C-d", 1)]
    [InlineData("C-c", 130)]
    [InlineData("SIGTERM", 143)]
    public void However_a_menu_ends_the_terminal_is_as_it_was(string ending, int status)
    {
        sandbox.Write("Sprkfile", " --go  go\n    @ask it Well? --in a,b\n");

        // Not under the interactive shell, which would put the settings back itself.
        sandbox.Write(
            "around",
            """
            trap : INT; stty -a > before
            sh -c 'echo $$ > id; exec sprk --go'; ended=$?
            stty -a > after; echo over; read -r line; echo "$line" > pasted; exit $ended
            """
        );
        terminal.Start("sh around");
        terminal.WaitFor("> a");
        if (ending == "SIGTERM")
            sandbox.Succeed("kill $(cat id)");
        else
            terminal.Press(ending);
        terminal.WaitFor("over");
        Assert.True(terminal.ShowsCursor);
        Assert.False(terminal.IsInKeypadMode);
        terminal.Paste("unmarked\n");
        Assert.Equal(status, terminal.Finish());
        Assert.Equal("unmarked\n", sandbox.Read("pasted"));
        Assert.Equal(sandbox.Read("before"), sandbox.Read("after"));
    }

    [Fact]
    public void Enter_takes_the_default_and_earlier_messages_come_first()
    {
        Start("@say Welcome", "@ask it Title? --default {{ name }}");
        terminal.Answer("Welcome\nTitle? (project)", "");
        Assert.Equal("\"project\"", Result());
        Assert.StartsWith("Welcome\nTitle? project\n", terminal.Screen(), StringComparison.Ordinal);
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
        terminal.Answer("\nMore?", "echoed");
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
