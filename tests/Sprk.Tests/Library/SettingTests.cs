namespace Sprk.Tests.Library;

public sealed class SettingTests : LibraryTest
{
    [Fact]
    public void A_tool_starts_with_its_name_root_code_and_main()
    {
        var tool = Doing(task => task.Build(new FileItem("facts", "{STATE:name} {STATE:root} {STATE:code} [{STATE:main}]")));
        tool.Root = "site";
        Run(tool, "--go");
        Assert.Equal($"project {Box.Work}/site {Box.Work}/site []\n", Box.Read("site/facts"));
        (tool.Root, tool.State["name"], tool.State["code"], tool.State["main"]) = (null, "shop", "src", "app.cs");
        Run(tool, "--go");
        Assert.Equal($"shop {Box.Work} src [app.cs]\n", Box.Read("facts"));
    }

    [Theory]
    [InlineData(MessageLevel.Off, "")]
    [InlineData(MessageLevel.Errors, "tool: error: 'false' failed with exit status 1 [command-failed]\n")]
    [InlineData(MessageLevel.All, "note\ntool: error: 'false' failed with exit status 1 [command-failed]\n")]
    public void The_message_level_changes_only_standard_error(MessageLevel level, string error)
    {
        var tool = Doing(task =>
        {
            task.Say("said");
            task.Note("note");
            task.Run("false");
        });
        tool.Show = level;
        Assert.Equal(new(1, "said\n", error), Try(tool, "--go"));
    }

    [Fact]
    public void An_option_has_a_second_word_and_a_call_may_read_any_setting()
    {
        var tool = new Tool("tool")
        {
            new Option("-f, --fmt, --format", "format") { Call = task => task.Say("fmt") },
            new Option("--ci", "check") { Needs = { "--format" } },
            new Option("--width N", "a setting"),
        };
        Assert.Equal(new(0, "fmt\n", ""), Try(tool, "format"));
        Assert.Equal(new(0, "fmt\n", ""), Try(tool, "ci", "--width", "80"));
    }

    [Fact]
    public void Starting_batches_are_built_first_but_not_for_a_built_in()
    {
        var tool = Doing(task => task.Append("log", "task"));
        tool.Batches.Add(new FileItem("log", "batch"));
        Run(tool, "--version");
        Assert.Empty(Tree);
        Run(tool, "--go");
        Assert.Equal("batch\ntask\n", Box.Read("log"));
    }

    [Fact]
    public void Prep_wait_and_tidy_surround_the_tasks_and_tidy_follows_a_failure()
    {
        var tool = new Tool("demo")
        {
            Tidy = { new() { Call = task => task.Say("tidy") } },
            Wait = { new() { Call = task => task.Say("wait") } },
            Prep = { new() { Call = task => task.Say("prep") } },
            Page =
            {
                Saying("task"),
                new Option("--bad", "") { Call = task => task.Fail("bad") },
            },
        };
        Assert.Equal("prep\ntask\nwait\ntidy\n", Run(tool, "--task"));
        Assert.Equal(new(1, "prep\ntidy\n", "demo: error: bad [failed]\n"), Try(tool, "--bad"));
    }
}
