namespace Sprk.Tests.Library;

public sealed class DefinitionTests : LibraryTest
{
    private static readonly Dictionary<string, Func<object>> AtOnce = new()
    {
        ["'--same' is on the page already"] = () => new Tool("t") { Saying("same"), Saying("same") },
        ["'-a' is on the page already, with --all"] = () =>
            new Tool("t") { new Option("-a, --all", ""), new Option("-a, --add", "") },
        ["an option starts with -x or --word"] = () => new Option("greet", ""),
        ["one dash goes with one letter"] = () => new Option("-greet", ""),
        ["this is not an argument"] = () => new Option("--greet name", ""),
        ["--add has no argument TITEL"] = () => new Tool("t") { new Option("--add TITLE", "") { Rules = { ["TITEL"] = new() } } },
        ["the core list 'files' is not one of the template's lists"] = () =>
            new Tool("t") { new Template("a") { Core = { "files" } } },
        ["Sprkfile:2:10: error: there is no template 'nowhere'"] = () => Tool.Parse(" --go  go\n    @add nowhere parts x\n"),
        ["nothing declares 'nmae'"] = () => Tool.Parse(" --go  go\n    @say {{ nmae }}\n"),
        ["did you mean '--add'?"] = () => Tool.Parse(" --add  add\n").On("--ad", _ => { }),
        ["has a tool 'a' already"] = () => new Toolbox("box") { new Tool("a"), new Tool("a") },
    };

    private static readonly Dictionary<string, Func<Tool>> WhenWhole = new()
    {
        ["there is no option '--build'"] = () => new("t") { new Option("--ship", "") { Needs = { "--build" } } },
        ["--a -> --b -> --a"] = () =>
            new("t")
            {
                new Option("--a", "") { Needs = { "--b" } },
                new Option("--b", "") { Needs = { "--a" } },
            },
        ["the default of N must be a whole number"] = () =>
            new("t")
            {
                new Option("--a [N]", "")
                {
                    Rules =
                    {
                        ["N"] = new() { Type = ArgumentType.Number, Default = "x" },
                    },
                },
            },
        ["a process with no pool would never run"] = () => new("t") { new Process { Call = _ => { } } },
        ["'mine' cannot name a content variable"] = () => new("t") { Variables = { ["mine"] = new("") } },
        ["'root' is not state"] = () => new("t") { State = { ["root"] = "." } },
        ["cannot be empty"] = () => new("t") { VariableDelimiters = new("", ":", "") },
        ["an option's key is its flag"] = () => new("t") { new Option("--a", "") { Key = "b" } },
        ["'a' has an anchor, indent or delimiter, so its Action must be Insert"] = () =>
            new("t") { Batches = { new FileItem("a") { After = "x" } } },
        ["has two anchors"] = () =>
            new("t")
            {
                Batches =
                {
                    new FileItem("a")
                    {
                        Action = FileAction.Insert,
                        After = "x",
                        Index = 0,
                    },
                },
            },
        ["a.txt:2:1: error:"] = () =>
            new("t") { new Option("--a", "") { Items = { new FolderItem("in") { new FileItem("a.txt", "fine\n{{ name") } } } },
        ["[limit]"] = () =>
        {
            var folder = new FolderItem("loop");
            folder.Add(folder);
            return new("t") { Batches = { folder } };
        },
    };

    public static TheoryData<string> EarlyFaults => [.. AtOnce.Keys];

    public static TheoryData<string> LateFaults => [.. WhenWhole.Keys];

    [Theory]
    [MemberData(nameof(EarlyFaults))]
    public void A_faulty_part_throws_as_it_is_put_together(string message) =>
        Assert.Contains(message, Assert.Throws<SprkException>(AtOnce[message]).Message, StringComparison.Ordinal);

    [Theory]
    [MemberData(nameof(LateFaults))]
    public void A_fault_of_the_whole_tool_throws_before_any_word_is_read(string message)
    {
        var tool = WhenWhole[message]();
        Assert.Contains(message, Assert.Throws<SprkException>(() => Try(tool, "--help")).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_exception_has_the_code_of_the_fault() =>
        Assert.Equal("duplicate-option", Assert.Throws<SprkException>(() => Tool.Parse(" -a  one\n -a  two\n")).Code);
}
