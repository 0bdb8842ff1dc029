namespace Sprk.Tests.Library;

public sealed class GitTimesTests
{
    private static readonly Dictionary<string, Scenario> All = Scenario
        .ReadAll(File.ReadAllText(Repository.PathOf("tests/Sprk.Tests/Library/git-times.txt")))
        .ToDictionary(scenario => scenario.Title);

    public static IEnumerable<TheoryDataRow<string>> Titles =>
        All.Keys.Select(title => new TheoryDataRow<string>(title) { TestDisplayName = $"git-times: {title}" });

    [Theory]
    [MemberData(nameof(Titles))]
    public void It_does_as_written_in_a_new_repository(string title)
    {
        Programs.Need("git");
        using var sandbox = Examples.With("git-times");
        foreach (var (path, text) in All[title].Files)
            sandbox.Write(path, text);

        // "put FILE YEAR [TEXT]" writes a file with a time in that year; "years FILE..." prints the years of files, or "new".
        sandbox.Write(
            "../bin/put",
            "#!/bin/sh\nmkdir -p -- \"$(dirname -- \"$1\")\" && echo \"${3-$2}\" > \"$1\" && touch -d \"$2-06-01 12:00:00.123456789\" -- \"$1\"\n"
        );
        sandbox.Write("../bin/years", "#!/bin/sh\nstat -c %y -- \"$@\" | awk -F- '{ print ($1 > 2020 ? \"new\" : $1) }' | xargs\n");
        sandbox.Succeed("chmod +x ../bin/put ../bin/years && git init -q");
        Scenario.Play(sandbox, All[title].Transcript);
    }
}
