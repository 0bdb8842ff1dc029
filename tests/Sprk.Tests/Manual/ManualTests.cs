namespace Sprk.Tests.Manual;

public sealed class ManualTests
{
    private static readonly string Wanted = Environment.GetEnvironmentVariable("SPRK_PAGES") ?? "";

    // Each entry of codes.md stands alone, and has a test of its own.
    public static TheoryData<string> PagesWithExamples =>
        [
            .. ManualPage
                .All.Where(page => page.Name != "docs/codes.md" && page.Fences.Exists(fence => fence.IsTranscript))
                .Select(page => page.Name)
                .Where(name => name.Contains(Wanted, StringComparison.Ordinal)),
        ];

    public static TheoryData<string> Pages => [.. ManualPage.All.Select(page => page.Name)];

    [Theory(SkipTestWithoutData = true)]
    [MemberData(nameof(PagesWithExamples))]
    public void A_page_does_as_written_in_one_shell_from_top_to_bottom(string name)
    {
        var page = ManualPage.All.Single(page => page.Name == name);
        Assert.NotEmpty(ManualReader.Follow(page, page.Fences));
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
