namespace Sprk.Tests.Library;

public sealed class TemplateTests : LibraryTest
{
    [Fact]
    public void A_template_is_composed_once_from_what_tasks_add_and_starts_afresh_in_each_run()
    {
        var tool = Doing(task => task.Add("list", "parts", task.Args));
        tool.Add(new Template("list") { Calls = { new() { Call = task => task.Say(string.Join('+', task.List())) } } });
        Assert.Equal("b+a+c\n", Run(tool, "--go", "b", "a", "--go", "b", "c"));
        Assert.Equal("", Run(tool, "--go"));
    }

    [Fact]
    public void Only_a_core_list_sets_it_off_and_tasks_add_core_lists_and_calls()
    {
        var tool = Doing(task => task.Add("ignores", "lines", "added"));
        tool.Add(new Option("--core", "") { Call = task => task.AddCore("ignores", "lines") });
        tool.Add(new Option("--call", "") { Call = task => task.AddCall("ignores", late => late.Say("extra")) });
        tool.Add(
            new Template("ignores")
            {
                Lists = { ["lines"] = ["start"], ["files"] = [] },
                Core = { "files" },
                Calls = { new() { Call = task => task.Say(string.Join('+', task.List("lines"))) } },
            }
        );
        Assert.Equal("", Run(tool, "--go", "--call"));
        Assert.Equal("start+added\nextra\n", Run(tool, "--go", "--call", "--core"));
        Assert.Equal("start\n", Run(tool, "--core"));
    }

    [Fact]
    public void Unnamed_templates_are_numbered() =>
        Assert.Equal(
            ["template_1", "named", "template_2"],
            new Tool("demo") { new Template(), new Template("named"), new Template() }
                .Templates
                .Keys
        );

    [Fact]
    public void The_items_of_a_template_see_its_lists()
    {
        var tool = Doing(task => task.Add("template_1", "parts", "a", "b"));
        tool.Add(
            new Template
            {
                Calls = { new() { Items = { new FileItem("list", "{{ for part in parts }}\n- {{ part }}\n{{ end }}") } } },
            }
        );
        Run(tool, "--go");
        Assert.Equal("- a\n- b\n", Box.Read("list"));
    }

    [Theory]
    [InlineData(false, "composed\ncommand\n")]
    [InlineData(true, "command\ncomposed\n")]
    public void Its_effects_come_before_the_first_command_unless_it_is_last(bool last, string expected)
    {
        var tool = Doing(task => task.Run("echo", "command"));
        tool.Add(
            new Template
            {
                Last = last,
                Lists = { ["parts"] = ["one"] },
                Calls = { new() { Call = task => task.Say("composed") } },
            }
        );
        Assert.Equal(expected, Run(tool, "--go"));
    }

    [Theory]
    [InlineData("ignore", "parts", "did you mean 'ignores'?")]
    [InlineData("ignores", "files", "has no list 'files'")]
    public void A_call_that_names_what_is_not_there_fails(string template, string list, string error)
    {
        var tool = Doing(task => task.Add(template, list, "x"));
        tool.Add(new Template("ignores"));
        Failed(Try(tool, "--go"), error);
    }
}
