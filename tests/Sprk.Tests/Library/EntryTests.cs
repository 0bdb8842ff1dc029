namespace Sprk.Tests.Library;

public sealed class EntryTests : LibraryTest
{
    [Fact]
    public void Ready_made_entries_print_as_a_page()
    {
        var tool = new Tool("demo")
        {
            Version = "1.2",
            Page = { Resource.VersionLine, Resource.Usage, Resource.UsingLine, Resource.Blank, new("Options of {USING}:"), new Process(), Option.Version, Option.Help },
        };
        Assert.Equal("demo 1.2\nUsage: demo [OPTION ...]\nUsing: demo\n\nOptions of demo:\n -V, --version  show the version\n -h, --help     show the help page\n", Run(tool));
        Assert.Equal("demo 1.2\n", Run(tool, "-V"));
    }

    [Fact]
    public void Ready_made_options_are_the_built_ins()
    {
        var tool = Doing(task => task.Write("a", "new\n"));
        foreach (var option in new[] { Option.DryRun, Option.Yes, Option.Undo, Option.Redo, Option.Show })
            tool.Add(option);
        Box.Write("a", "old\n");
        Assert.Contains("-old\n+new\n", Run(tool, "--go", "-n"), StringComparison.Ordinal);
        Assert.Equal(new(0, "", ""), Try(tool, "--go", "-y", "--show", "off"));
        Run(tool, "--undo");
        Assert.Equal("old\n", Box.Read("a"));
        Run(tool, "--redo");
        Assert.Equal("new\n", Box.Read("a"));
    }

    [Fact]
    public void A_hidden_option_works_but_is_not_on_the_page()
    {
        var secret = Saying("secret");
        secret.Hidden = true;
        var tool = new Tool("demo") { Saying("open"), secret };
        Assert.Equal(" --open  open\n", Run(tool));
        Assert.Equal("secret\n", Run(tool, "--secret"));
    }

    [Fact]
    public void Lead_pools_go_first_and_a_pool_runs_by_rank_with_its_process_once()
    {
        var tool = new Tool("demo")
        {
            Lead = { "first" },
            Page = { Saying("loose"), Saying("late", "first", 3), Saying("early", "first"), new Process { Pool = "first", Rank = 2, Call = task => task.Say("process") } },
        };
        Assert.Equal("early\nprocess\nlate\nloose\n", Run(tool, "--loose", "--late", "--early"));
        Assert.Equal("loose\n", Run(tool, "--loose"));
    }

    [Fact]
    public void A_needed_option_runs_first_and_once()
    {
        var tool = new Tool("demo") { Saying("build"), new Option("--ship", "ship") { Needs = { "--build" }, Call = task => task.Say("ship") } };
        Assert.Equal("build\nship\n", Run(tool, "--ship"));
        Assert.Equal("build\nship\n", Run(tool, "--ship", "--build"));
    }

    [Fact]
    public void Rules_check_arguments_and_give_them_types()
    {
        object[] seen = null;
        var tool = new Tool("demo")
        {
            new Option("--serve PAGE [PORT [OPEN]]", "serve")
            {
                Rules =
                {
                    ["PAGE"] = new() { Type = ArgumentType.File },
                    ["PORT"] = new() { Type = ArgumentType.Number, Default = "8080" },
                    ["OPEN"] = new() { Type = ArgumentType.Boolean, Default = "yes" },
                },
                Call = task => seen = [task["page"], task["port"], task["open"], task["nothing"]],
            },
        };
        var page = Box.Write("index.html", "");
        Run(tool, "--serve", "index.html");
        Assert.Equal([page, 8080, true, null], seen);
        Failed(Try(tool, "--serve", "index.html", "x"), "PORT of --serve must be a whole number, not 'x'", 2);
        Failed(Try(tool, "--serve"), "--serve needs PAGE", 2);
    }

    [Fact]
    public void A_rest_list_takes_later_flags()
    {
        var tool = new Tool("demo") { new Option("--pass [WORD ...]", "pass") { Rules = { ["WORD"] = new() { Rest = true } }, Call = task => task.Say(string.Join('|', task.Args)) } };
        Assert.Equal("a|--b|-n\n", Run(tool, "--pass", "a", "--b", "-n"));
    }

    [Fact]
    public void An_option_with_no_work_is_a_setting()
    {
        var tool = Doing(task => task.Say($"{task.Setting("--loud")} {task.Setting("-c")}"));
        tool.Add(new Option("--loud", "shout"));
        tool.Add(new Option("-c, --colour NAME", "paint") { Rules = { ["NAME"] = new() { Default = "red" } } });
        Assert.Equal(" red\n", Run(tool, "--go"));
        Assert.Equal("True blue\n", Run(tool, "--go", "--loud", "-c", "blue"));
    }

    [Fact]
    public void A_call_on_a_parsed_option_follows_its_steps_and_sets_state_for_them()
    {
        var tool = Tool.Parse("@set who nobody\n --go  go\n     @say step {{ who }}\n".ReplaceLineEndings("\r\n")).On("--go", task =>
        {
            task["who"] = "Ada";
            task.Say("call");
        });
        Assert.Equal("step Ada\ncall\n", Run(tool, "--go"));
    }

    [Fact]
    public void A_tool_extends_another_and_leaves_it_unchanged()
    {
        var parent = new Tool("parent") { Saying("one"), Saying("two") };
        var child = new Tool("child").Extend(parent).On("--one", task => task.Say("mine"));
        Assert.Equal("mine\ntwo\n", Run(child, "--one", "--two"));
        Assert.Equal("one\n", Run(parent, "--one"));
    }
}
