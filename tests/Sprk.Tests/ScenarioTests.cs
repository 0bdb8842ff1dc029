namespace Sprk.Tests;

public sealed class ScenarioTests
{
    private static readonly Dictionary<string, Scenario> All = Directory
        .GetFiles(Repository.PathOf("tests/scenarios"), $"*{Environment.GetEnvironmentVariable("SPRK_SCENARIOS")}*.txt")
        .Order()
        .SelectMany(path =>
            Scenario
                .ReadAll(File.ReadAllText(path))
                .Select(scenario => ($"{Path.GetFileNameWithoutExtension(path)}: {scenario.Title}", scenario))
        )
        .ToDictionary();

    public static IEnumerable<TheoryDataRow<string>> Titles =>
        All.Keys.Select(title => new TheoryDataRow<string>(title) { TestDisplayName = title });

    [Theory]
    [MemberData(nameof(Titles))]
    public void The_binary_does_as_written(string title) => All[title].Play();
}
