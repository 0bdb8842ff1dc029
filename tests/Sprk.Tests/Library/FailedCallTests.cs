namespace Sprk.Tests.Library;

public sealed class FailedCallTests : LibraryTest
{
    private const string Site = @"\(InvalidOperationException at FailedCallTests.cs:\d+\)";

    private static readonly Dictionary<string, Action<Tool>> Places = new()
    {
        ["a call"] = tool => tool.On("--bad", task => Throw()),
        ["an async call"] = tool => tool.On("--bad", async task => await Task.Run(Throw)),
        ["an async lambda given as an action"] = tool =>
            tool.On("--bad", new Action<ToolTask>(async task => await Task.Run(Throw))),
        ["queued work"] = tool => tool.On("--bad", task => task.Queue("work", Throw)),
        ["an item's call"] = tool => tool.On("--bad", task => task.Build(new FileItem { Call = _ => Throw() })),
        ["a template's call"] = tool =>
            tool.Add(new Template { Lists = { ["parts"] = ["one"] }, Calls = { new() { Call = _ => Throw() } } }),
        ["a content variable"] = tool =>
            tool.On("--bad", task => task.Build(new FileItem("a", "{BAD}"))).Variables["BAD"] = new(_ =>
                throw new InvalidOperationException("it\nbroke")
            ),
        ["a util"] = tool =>
            tool.On("--bad", task => task.Build(new FileItem("a", "{{ utils.bad }}"))).Utils["bad"] = () =>
                throw new InvalidOperationException("it\nbroke"),
    };

    public static TheoryData<string> PlaceNames => [.. Places.Keys];

    [Fact]
    public void A_call_cannot_catch_the_failure_of_work_that_its_read_has_built()
    {
        var tool = Doing(task =>
        {
            task.Write("a", "");
            task.Run("false");
            task.Write("b", "");
            Assert.Throws<SprkException>(() => task.Read("echo", "me"));
            Assert.Throws<SprkException>(() => task.Read("touch", "late"));
            task.Write("c", "");
        });
        Failed(Try(tool, "--go"), "false");
        Assert.Empty(Tree);
    }

    [Fact]
    public void A_call_can_catch_the_failure_of_its_own_read()
    {
        Run(Doing(task =>
        {
            task.Write("a", "");
            Assert.Throws<SprkException>(() => task.Read("false"));
            task.Write("b", "");
        }), "--go");
        Assert.Equal(["a", "b"], Tree);
    }

    [Fact]
    public void A_json_node_is_refused_and_not_taken_for_a_list() =>
        Failed(Try(Doing(task => task.Json("a.json", "/a", new System.Text.Json.Nodes.JsonObject())), "--go"), "parse: true");

    [Theory]
    [MemberData(nameof(PlaceNames))]
    public void An_exception_is_a_one_line_error_and_the_run_is_rolled_back(string place)
    {
        Box.Write("kept", "old");
        var tool = Doing(task =>
        {
            task.Write("kept", "new", over: true);
            task.Write("made/file", "");
            Assert.Equal("new", task.Read("cat", "kept"));
        });
        tool.Add(new Option("--bad", ""));
        Places[place](tool);
        var outcome = Try(tool, "--go", "--bad");
        Assert.Matches($@"\Atool: error: it broke {Site} \[failed\]\nRolled back [^\n]*'tool --redo'[^\n]*\n\z", outcome.Error);
        Assert.Equal(1, outcome.Status);
        Assert.Equal(["kept"], Tree);
        Assert.Equal("old", Box.Read("kept"));
    }

    [Fact]
    public void Fail_stops_the_run_before_anything_is_built()
    {
        var outcome = Try(
            Doing(task =>
            {
                task.Say("unseen");
                task.Write("a", "");
                task.Fail("no good");
            }),
            "--go"
        );
        Assert.Equal(new(1, "", "tool: error: no good [failed]\n"), outcome);
        Assert.Empty(Tree);
    }

    [Fact]
    public void A_failed_command_gives_its_status_and_rolls_back_to_the_last_commit()
    {
        var outcome = Try(
            Doing(task =>
            {
                task.Write("final", "");
                task.Commit();
                task.Write("undone", "");
                task.Run("sh", "-c", "exit 7");
            }),
            "--go"
        );
        Failed(outcome, "'sh' failed with exit status 7", 7);
        Assert.Equal(["final"], Tree);
    }

    [Fact]
    public void A_timeout_in_a_call_is_a_failure_and_no_interrupt() =>
        Failed(Try(Doing(_ => throw new TaskCanceledException("too slow")), "--go"), "error: too slow");

    [Fact]
    public void An_exception_in_wait_work_fails_the_run_but_the_build_is_final()
    {
        var outcome = Try(
            Doing(task =>
            {
                task.Write("a", "");
                task.Wait("watch", stop => Task.Run(Throw, stop));
            }),
            "--go"
        );
        Assert.Matches($@"\Atool: error: it broke {Site} \[failed\]\n\z", outcome.Error);
        Assert.Equal((1, ""), (outcome.Status, outcome.Output));
        Assert.Equal(["a"], Tree);
    }

    private static void Throw() => throw new InvalidOperationException("it\nbroke");
}
