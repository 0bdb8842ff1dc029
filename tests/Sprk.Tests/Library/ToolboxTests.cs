namespace Sprk.Tests.Library;

public sealed class ToolboxTests : LibraryTest
{
    private readonly Toolbox kit = new("kit") { HasSamples = false };

    public ToolboxTests()
    {
        kit.Add(new("first") { Resource.Usage, Resource.UsingLine, Saying("one"), Toolbox.Backup, Toolbox.Update, Toolbox.Switch });
        kit.Add(new("second") { Resource.UsingLine, Saying("two"), Toolbox.Switch });
    }

    [Fact]
    public void The_first_tool_is_active_until_the_user_switches()
    {
        Assert.StartsWith("Usage: kit [OPTION ...]\nUsing: first\n", Kit(), StringComparison.Ordinal);
        Assert.Equal("two\n", Kit("--using", "second", "--two"));
        Assert.StartsWith("Using: second\n", Kit("-S", "second"), StringComparison.Ordinal);
        Assert.Equal("two\n", Kit("--two"));
        Assert.Equal("  first\n* second\n", Kit("-S"));
    }

    [Fact]
    public void The_default_tool_can_be_named()
    {
        kit.Default = "second";
        Assert.Equal("two\n", Kit("--two"));
        kit.Default = "third";
        Assert.Contains("'third'", Assert.Throws<SprkException>(() => Kit()).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Update_lays_a_Sprkfile_over_the_tools_and_backup_brings_it_back()
    {
        const string Text = "@extends first\n --mine  mine\n     @say mine\n";
        Box.Write("mine/Sprkfile", Text);
        Kit("-U", "mine");
        Assert.Equal("one\nmine\n", Kit("--one", "--mine"));
        Kit("-B", "saved");
        Assert.Equal(Text, Box.Read("saved/Sprkfile"));
    }

    [Fact]
    public void A_first_backup_is_a_Sprkfile_that_update_accepts()
    {
        Kit("-B", "saved");
        Kit("-U", "saved");
        Assert.Equal("one\n", Kit("--one"));
    }

    [Fact]
    public void A_program_extends_a_sample()
    {
        var mine = new Tool("mine").Extend(Samples.Creator());
        mine.Page.InsertAfter(mine.Page["--readme"], new Option("--notes", "add notes") { Items = { new FileItem("NOTES.md", "# {STATE:name}") } });
        var toolbox = new Toolbox("kit") { mine };
        Succeeded(Box.InProcess(context => toolbox.RunAsync(["--notes", "-r", "-f", "shop"], context)));
        Assert.Equal(["shop", "shop/NOTES.md", "shop/README.md"], Tree);
        Assert.Equal("# shop\n", Box.Read("shop/NOTES.md"));
        Assert.Equal("* mine\n  combined\n  creator\n  adapter\n", Succeeded(Box.InProcess(context => toolbox.RunAsync(["-S"], context))));
    }

    [Fact]
    public void A_sample_runs_alone_but_cannot_switch()
    {
        Run(Samples.Combined(), "-l");
        Assert.Equal(["LICENSE.txt"], Tree);
        Failed(Try(Samples.Adapter(), "-S"), "only when the tool is in a Toolbox");
    }

    [Fact]
    public void A_host_gives_Sprkfiles_steps_and_tools_built_ins()
    {
        kit.Host.AddStep("@shout WORD...", "Prints in capitals.", task => task.Say(string.Join(' ', task.Args).ToUpperInvariant()));
        kit.Host.AddBuiltIn(new("--about", "say what this is") { Call = task => task.Say("a kit") }, "The kit");
        Assert.Equal("a kit\n", Kit("--about"));
        const string Text = " --go NAME  go\n     @shout hello {{ name }}\n";
        Assert.Equal("HELLO ADA\n", Run(Tool.Parse(Text, host: kit.Host), "--go", "Ada"));
        Box.Write("Sprkfile", Text);
        Assert.Equal("HELLO ADA\n", Kit("--go", "Ada"));
    }

    private string Kit(params string[] args) => Succeeded(Box.InProcess(context => kit.RunAsync(args, context)));
}
