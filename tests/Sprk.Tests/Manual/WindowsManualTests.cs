namespace Sprk.Tests.Manual;

[Trait("Stage", "Wine")]
public sealed class WindowsManualTests
{
    private static readonly string[] FirstPages = ["README.md", "docs/tutorial.md"];
    private static readonly string Wanted = Environment.GetEnvironmentVariable("SPRK_SCENARIOS") ?? "";

    public static TheoryData<string> Pages => [.. FirstPages.Where(name => name.Contains(Wanted, StringComparison.Ordinal))];

    [Theory(SkipTestWithoutData = true)]
    [MemberData(nameof(Pages))]
    public void A_page_does_as_written_with_the_Windows_build(string name)
    {
        var page = ManualPage.All.Single(page => page.Name == name);
        Assert.NotEmpty(ManualReader.Follow(page, page.Fences, isUnderWine: true));
    }
}
