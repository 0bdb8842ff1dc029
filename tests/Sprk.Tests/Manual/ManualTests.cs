namespace Sprk.Tests.Manual;

public sealed class ManualTests
{
    // The examples of codes.md are faults, and have a test of their own.
    private static readonly Dictionary<string, List<Fence>> Examples = ManualPage
        .All.Where(page => page.Name != "docs/codes.md")
        .SelectMany(page => page.Sections.Select(section => ($"{page.Name}#{section.Anchor}", section.Fences)))
        .Where(example => example.Fences.Any(fence => fence.IsTranscript))
        .ToDictionary();

    public static IEnumerable<TheoryDataRow<string>> Places =>
        Examples.Keys.Select(place => new TheoryDataRow<string>(place) { TestDisplayName = place });

    public static TheoryData<string> Pages => [.. ManualPage.All.Select(page => page.Name)];

    [Theory(SkipTestWithoutData = true)]
    [MemberData(nameof(Places))]
    public void An_example_does_as_written(string place)
    {
        Programs.Need([.. ManualPage.All.Single(page => page.Name == place.Split('#')[0]).NeededPrograms]);
        using var sandbox = new Sandbox();
        foreach (var fence in Examples[place])
        {
            if (fence.FilePath is { } path)
                sandbox.Write(path, fence.Text);
            else if (fence.IsTranscript)
                Scenario.Play(sandbox, fence.Text);
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_link_of_a_page_leads_somewhere(string name) =>
        Assert.All(ManualPage.All.Single(page => page.Name == name).RelativeLinks, link =>
        {
            var parts = link.Split('#');
            var target =
                parts[0] == ""
                    ? Repository.PathOf(name)
                    : Path.GetFullPath(parts[0], Path.GetDirectoryName(Repository.PathOf(name)));
            Assert.True(Path.Exists(target), $"{name} links to {link}, which does not exist");
            if (
                parts is [_, var anchor]
                && ManualPage.All.SingleOrDefault(page => Repository.PathOf(page.Name) == target) is { } linked
            )
                Assert.True(linked.Anchors.Contains(anchor), $"{name} links to {link}, but {linked.Name} has no such heading");
        });
}
