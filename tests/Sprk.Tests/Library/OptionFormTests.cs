namespace Sprk.Tests.Library;

/// <summary>The C# forms of the directives that describe an option or a tool.</summary>
public sealed class OptionFormTests : LibraryTest
{
    [Fact]
    public void The_tasks_of_the_page_build_once_and_tidy_their_service()
    {
        Box.Write("src/a.txt", "a\n");
        var tool = new Tool("site")
        {
            new Option("--build", "join the pages")
            {
                Sources = { "src/*.txt" },
                Outputs = { "site.txt" },
                Call = task => task.Script("cat src/*.txt > site.txt && echo built"),
            },
            new Option("--db", "start the database")
            {
                Call = task => task.Script("echo listening && exec sleep 600"),
                Ready = _ => new() { Line = "listening", Within = TimeSpan.FromSeconds(30) },
                Tidy = task => task.Say("stopped"),
            },
            new Option("--test", "run the tests")
            {
                Needs = { "--build", "--db" },
                Parallel = true,
                Call = task => task.Run("grep", "a", "site.txt"),
            },
        };
        var first = Run(tool, "--test");
        Assert.Contains("built", first, StringComparison.Ordinal);
        Assert.EndsWith("\na\nstopped\n", first, StringComparison.Ordinal);
        Assert.DoesNotContain("built", Run(tool, "--test"), StringComparison.Ordinal);
        Box.Write("src/b.txt", "b\n");
        Assert.Equal("built\n", Run(tool, "--build"));
    }

    [Fact]
    public void Parallel_needs_overlap()
    {
        // Opening one end of a pipe waits until the other is opened.
        Box.Succeed("mkfifo pipe");
        var tool = new Tool("tool")
        {
            new Option("--send", "send") { Call = task => task.Script("timeout 100 sh -c 'echo hi > pipe'") },
            new Option("--take", "take") { Call = task => task.Script("timeout 100 cat pipe > got") },
            new Option("--all", "all") { Needs = { "--send", "--take" }, Parallel = true },
        };
        Run(tool, "--all", "--jobs", "2");
        Assert.Equal("hi\n", Box.Read("got"));
    }

    [Theory]
    [InlineData("write")]
    [InlineData("json")]
    [InlineData("append")]
    [InlineData("copy")]
    [InlineData("item")]
    [InlineData("input")]
    [InlineData("shell")]
    public void A_call_is_skipped_until_what_it_queues_differs(string kind)
    {
        var value = "1";
        Box.Write("source", "");
        var tool = Doing(task =>
        {
            Action queue = kind switch
            {
                "write" => () => task.Write("out", value, over: true),
                "json" => () => task.Json("out", "/a", value),
                "append" => () => task.Append("out", value),
                "copy" => () => task.CopyEmbedded("kit/README.md", "out", IfExists.Replace),
                "item" => () => task.Build(new FileItem("out", "{{ name }}")),
                "input" => () => task.Run(["tee", "out"], input: value),
                _ => () => task.Shell($"echo {value} > out"),
            };
            task["name"] = kind is "copy" or "item" ? value : "same";
            queue();
            task.Say("ran");
        });
        tool.Configure("--go", option => option.Sources.Add("source"));
        Assert.NotEmpty(Run(tool, "--go"));
        Assert.Empty(Run(tool, "--go"));
        value = "2";
        Run(tool, "--go");
        Assert.Contains("2", Box.Read("out"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_glob_and_a_need_can_name_an_argument()
    {
        var tool = new Tool("tool")
        {
            new Option("--make FILE", "make") { Outputs = { "{{ file }}" }, Call = task => task.Shell($"echo made | tee {task.Args[0]}") },
            new Option("--use FILE", "use") { Needs = { "--make {{ file }}" } },
        };
        Assert.Equal("made\n", Run(tool, "--use", "a") + Run(tool, "--use", "a"));
        File.Delete(Box.PathOf("a"));
        Assert.Equal("made\n", Run(tool, "--use", "a"));
    }

    [Fact]
    public void A_parsed_option_has_its_tidy_after_a_failure()
    {
        var tool = Tool.Parse(" --test  run the tests")
            .On("--test", task => task.Run("false"))
            .Configure("--test", option => option.Tidy = task => task.Say("tidied"));
        var outcome = Try(tool, "--test");
        Failed(outcome, "'false' failed");
        Assert.Equal("tidied\n", outcome.Output);
    }

    [Fact]
    public void A_parsed_service_can_get_its_command_from_a_call()
    {
        var tool = Tool.Parse(" --db  db\n     @ready --line up\n --test  test\n     @needs --db\n     @run echo tested");
        Failed(Try(tool, "--test"), "a service needs a command");
        tool.On("--db", task => task.Script("echo up && exec sleep 600"));
        Assert.EndsWith("tested\n", Run(tool, "--test"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_faulty_condition_fails_before_the_service_starts()
    {
        var tool = Doing(task => task.Run("touch", "started")).Configure("--go", option => option.Ready = _ => new() { Port = 0 });
        Failed(Try(tool, "--go"), "not a port");
        Assert.Empty(Tree);
    }

    [Fact]
    public void Configure_leaves_the_tool_that_was_extended_as_it_is()
    {
        var parent = new Tool("parent") { Saying("a"), Saying("b"), new Option("--all", "all") { Needs = { "--a" } } };
        var child = new Tool("child").Extend(parent).Configure("--all", option => option.Needs.Add("--b"));
        Assert.Equal("a\n|a\nb\n", $"{Run(parent, "--all")}|{Run(child, "--all")}");
    }

    [Fact]
    public void A_default_runs_and_a_pool_has_its_call_once()
    {
        var tool = new Tool("tool") { Saying("a", "p"), Saying("b", "p") }.OnPool("p", task => task.Say("after"), rank: 2);
        tool.Default = ["--a", "--b"];
        Assert.Equal("a\nb\nafter\n", Run(tool));
    }

    [Fact]
    public void An_option_can_start_at_the_top_of_the_repository()
    {
        Box.Write(".git/HEAD", "");
        Box.Write("sub/a", "");
        var tool = Doing(task => task.Write("top", "")).Configure("--go", option => option.StartsAtProject = true);
        Succeeded(Box.InProcess(_ => tool.RunAsync(["--go"], Context(folder: "sub"))));
        Assert.Contains("top", Tree);
    }

    [Fact]
    public async Task A_faulty_description_throws_whatever_the_command_line()
    {
        static Tool With(Action<Option> change) => Doing(_ => { }).Configure("--go", change);
        var withDefault = Doing(_ => { });
        withDefault.Default = ["--gone"];
        Tool[] tools =
        [
            With(option => option.Parallel = true),
            With(option => option.Sources.Add("")),
            With(option => option.Needs.Add("--gone now")),
            withDefault,
        ];
        foreach (var tool in tools)
            await Assert.ThrowsAsync<SprkException>(() => tool.RunAsync(["--help"], Context(), TestContext.Current.CancellationToken));
    }
}
