namespace Sprk.Tests.Library;

public sealed class ChoiceSetTests : LibraryTest
{
    private static readonly ChoiceSet Warm = new("warm") { "red", { "amber", "#fb0" } };
    private static readonly ChoiceSet Cool = new("cool") { "blue", { "red", "#f00" } };
    private static readonly ChoiceSet All = new("all", Warm, Cool) { "grey", { "amber", "#fa0" } };

    [Fact]
    public void Parents_come_first_and_an_override_keeps_its_place()
    {
        Assert.Equal(["red", "amber", "blue", "grey"], All);
        Assert.Equal(["#f00", "#fa0", "blue", "grey"], All.Select(choice => All[choice]));
        Assert.Equal("#fb0", Warm["amber"]);
    }

    [Fact]
    public void A_set_checks_arguments()
    {
        var tool = Painting(new() { Choices = All, Many = true });
        Assert.Equal("#f00\ngrey\n", Run(tool, "--paint", "red,grey"));
        Failed(Try(tool, "--paint", "pink"), "COLOUR of --paint must be one of red, amber, blue, grey, not 'pink'", 2);
    }

    [Fact]
    public void A_set_gives_a_question_its_choices()
    {
        var tool = Painting(new() { Choices = All, Ask = "Which?" });
        Failed(Try(tool, "--paint"), "one of red, amber, blue, grey");
        Assert.Equal("blue\n", Run(tool, "--paint", "--answer", "colour=blue"));
    }

    [Fact]
    public void A_set_drives_completion() =>
        Assert.Equal("red\t\namber\t\nblue\t\ngrey\t\n", Run(Painting(new() { Choices = All }), "--sprk-complete", "--paint", ""));

    [Fact]
    public void A_set_added_to_a_parsed_tool_extends_the_one_with_its_name()
    {
        var tool = Tool.Parse("@choices cool teal\n --paint COLOUR  paint\n     @arg COLOUR --in cool\n     @say {{ colour }}\n");
        tool.Add(Cool);
        Failed(Try(tool, "--paint", "pink"), "one of teal, blue, red", 2);
    }

    private static Tool Painting(Rules rules) =>
        new("demo")
        {
            new Option("--paint COLOUR", "paint")
            {
                Rules = { ["COLOUR"] = rules },
                Call = task => task.Say(string.Join('\n', task.Args.Select(choice => All[choice]))),
            },
        };
}
