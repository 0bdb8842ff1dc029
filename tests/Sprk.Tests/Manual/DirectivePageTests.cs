using System.Text.RegularExpressions;
using Sprk.BuiltIns;
using Sprk.Directives;

namespace Sprk.Tests.Manual;

public sealed class DirectivePageTests
{
    private static readonly Dictionary<string, List<Fence>> Examples = ManualPage
        .All.Single(page => page.Name == "docs/directives.md")
        .Sections.ToDictionary();

    public static TheoryData<string> AllDirectives => [.. Names];

    private static IEnumerable<string> Names => DirectiveList.All.Select(directive => directive.Name).Append("serve");

    [Fact]
    public void The_page_has_every_directive_and_no_other() =>
        Assert.Equal(Names.Select(name => "@" + name).Order(), ManualEntries.Of("directives.md").Keys.Order());

    [Theory]
    [MemberData(nameof(AllDirectives))]
    public void Explain_describes_each_switch_and_no_other_and_shows_an_example(string name)
    {
        using var sandbox = new Sandbox();
        var text = sandbox.Sprk("--explain", "@" + name).Output;
        var declared = Regex.Matches(text.Split('\n')[0], @"\[(--[^]]+)\]").Select(match => match.Groups[1].Value);
        var described = Regex.Matches(text, @"(?m)^  (--\S+(?: \S+)?)  +\S").Select(match => match.Groups[1].Value);
        Assert.Equal(declared.Order(), described.Order());
        Assert.Matches($@"(?m)^    +@{name}\b", text);
    }

    [Theory]
    [MemberData(nameof(AllDirectives))]
    public void An_example_passes_the_strict_check(string name)
    {
        using var sandbox = new Sandbox();
        var fences = Examples[name];
        Assert.Contains(fences, fence => fence.FilePath == "Sprkfile");
        foreach (var fence in fences)
            sandbox.Write(fence.FilePath, fence.Text);
        var outcome = sandbox.Sprk("--check", "--strict");
        Assert.True(outcome.Status == 0, outcome.ToString());
    }
}
