namespace Sprk.Tests.Library;

public sealed class ContentVariableTests : LibraryTest
{
    [Fact]
    public void A_variable_from_a_string_is_inserted_as_it_is() =>
        Assert.Equal(
            "{MINE} {{ name }} {OTHER}\n",
            Filled("{MINE} {OTHER}", tool => tool.Variables["MINE"] = new("{MINE} {{ name }}"))
        );

    [Fact]
    public void A_function_gets_the_content_its_name_and_the_key()
    {
        List<VariableUse> uses = [];
        var filled = Filled("{MINE} {MINE:key}", tool => tool.Variables["MINE"] = new(use =>
            {
                uses.Add(use);
                return use.Key ?? "plain";
            }));
        Assert.Equal("plain key\n", filled);
        Assert.Equal([new("{MINE} {MINE:key}", "out.txt", null), new("{MINE} {MINE:key}", "out.txt", "key")], uses.Distinct());
    }

    [Fact]
    public void Own_utils_stand_beside_the_usual_ones() =>
        Assert.Equal(
            "Ada Ada 05 March 2024\n",
            Filled("{UTILS:user} {{ utils.user }} {UTILS:date}", tool => tool.Utils["user"] = () => "Ada")
        );

    [Fact]
    public void Other_delimiters_replace_the_braces() =>
        Assert.Equal(
            "project {STATE:name} project\n",
            Filled("<<STATE=name>> {STATE:name} {{ name }}", tool => tool.VariableDelimiters = new("<<", "=", ">>"))
        );

    [Fact]
    public void A_variable_works_on_the_page_and_in_the_steps_of_a_parsed_tool()
    {
        var tool = Tool.Parse("By {OWNER}\n --go  go\n     @say {OWNER}\n");
        tool.Variables["OWNER"] = new("Ada");
        Assert.Equal("By Ada\n --go  go\n", Run(tool));
        Assert.Equal("Ada\n", Run(tool, "--go"));
    }

    [Fact]
    public void Unknown_state_is_an_error_at_its_place() =>
        Failed(
            Try(Doing(task => task.Build(new FileItem("a", "\n {STATE:nmae}"))), "--go"),
            "a:2:2: error: nothing declares 'nmae'"
        );

    private string Filled(string content, Action<Tool> prepare)
    {
        var tool = Doing(task => task.Build(new FileItem("out.txt", content)));
        prepare(tool);
        Run(tool, "--go");
        return Box.Read("out.txt");
    }
}
