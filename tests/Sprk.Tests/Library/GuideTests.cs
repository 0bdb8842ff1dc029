using System.Text.RegularExpressions;

namespace Sprk.Tests.Library;

public sealed partial class GuideTests : LibraryTest
{
    [Theory]
    [InlineData("docs/library.md")]
    [InlineData("docs/library-steps.md")]
    [InlineData("docs/from-python.md")]
    [InlineData("src/Sprk/README.md")]
    [InlineData("src/Sprk.Toolbox/README.md")]
    public void All_the_CSharp_of_a_page_is_taken_from_code_that_the_tests_run(string page)
    {
        static string Unindented(string text) => "\n" + string.Concat(text.TrimEnd().Split('\n').Select(line => line.Trim() + "\n"));
        var sources = ((string[])["examples/csharp", "src/Sprk.Cli", "tests/Sprk.Tests/Library"])
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories)).Select(path => Unindented(File.ReadAllText(path))).ToList();
        var fences = Fence().Matches(File.ReadAllText(Repository.PathOf(page))).Select(match => Unindented(match.Groups[1].Value)).ToList();
        Assert.NotEmpty(fences);
        Assert.All(fences, fence => Assert.True(sources.Exists(source => source.Contains(fence, StringComparison.Ordinal)), $"No example or test has:{fence}"));
    }

    [Fact]
    public async Task A_tool_is_tested_in_process()
    {
        var (folder, journal, cancellation) = (Box.Work, Box.Home, TestContext.Current.CancellationToken);
        var tool = new Tool("notes") { new Option("--add TITLE", "start a note") { Items = { new FileItem("{{ title }}.md", "# {{ title }}") } } };
        using var output = new MemoryStream();
        var context = new RunContext
        {
            Folder = folder,
            Output = output,
            Environment = { ["XDG_STATE_HOME"] = journal },
        };
        Assert.Equal(0, await tool.RunAsync(["--add", "Plans"], context, cancellation));
        Assert.Equal("# Plans\n", File.ReadAllText(Path.Join(folder, "Plans.md")));
        Assert.True(Directory.Exists(Path.Join(journal, "sprk")));
    }

    [Fact]
    public void The_tool_moved_from_Python_does_what_its_Sprkfile_does()
    {
        var tool = new Tool("starter")
        {
            Resource.Usage,
            Resource.Blank,
            new Option("-f, --folder NAME", "start a project")
            {
                Pool = "project",
                Call = task =>
                {
                    task["name"] = task.Args[0];
                    task.Enter(task.Args[0]);
                },
            },
            new Option("-r, --readme", "write a readme") { Items = { new FileItem("README.md", "# {STATE:name}") } },
            new Option("-i, --ignore PATTERN", "keep files out of git") { Call = task => task.Add("ignores", "parts", task.Args) },
            new Template("ignores") { Calls = { new() { Call = task => task.Append(".gitignore", string.Join('\n', task.List())) } } },
        };
        tool.Lead.Add("project");
        Run(tool, "-r", "-i", ".env", "-i", "dist", "-f", "shop");
        Assert.Equal("# shop\n.env\ndist\n", Box.Read("shop/README.md") + Box.Read("shop/.gitignore"));
    }

    [GeneratedRegex("^```csharp\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();
}
