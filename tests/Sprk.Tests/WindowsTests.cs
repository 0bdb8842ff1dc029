namespace Sprk.Tests;

[Trait("Stage", "Wine")]
public sealed class WindowsTests
{
    private static readonly Dictionary<string, Scenario> All = Scenario.InFolder("tests/windows");

    public static IEnumerable<TheoryDataRow<string>> Titles =>
        All.Keys.Select(title => new TheoryDataRow<string>(title) { TestDisplayName = title });

    [Theory]
    [MemberData(nameof(Titles))]
    public void The_Windows_build_does_as_written(string title)
    {
        using var sandbox = Wine.NewSandbox();
        All[title].Play(sandbox);
    }
}
