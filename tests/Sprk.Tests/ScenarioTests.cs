namespace Sprk.Tests;

public sealed class ScenarioTests
{
    private static readonly Dictionary<string, Scenario> All = Scenario.InFolder("tests/scenarios");

    public static IEnumerable<TheoryDataRow<string>> Titles =>
        All.Keys.Select(title => new TheoryDataRow<string>(title) { TestDisplayName = title });

    [Theory]
    [MemberData(nameof(Titles))]
    public void The_binary_does_as_written(string title)
    {
        using var sandbox = new Sandbox();
        All[title].Play(sandbox);
    }
}
