namespace Sprk.Tests.Library;

public sealed class RecordedCallTests : LibraryTest
{
    private const string Record = ".sprk/record.json";

    private static readonly string Program = Surroundings.OwnProgram.Name;

    [Fact]
    public void A_tool_with_no_name_does_not_refresh_the_project_of_another_program()
    {
        Run(Writing("one"), "--go");
        Assert.Contains($"\"name\": \"{Program}\"", Box.Read(Record), StringComparison.Ordinal);
        RenameTool("other");
        Failed(Try(Writing("two"), "--refresh"), $"made by the tool 'other', not by '{Program}'");
        Assert.StartsWith("one", Box.Read("a.txt"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_record_with_the_default_name_is_still_its_own()
    {
        Run(Writing("one"), "--go");
        RenameTool("main");
        Run(Writing("two"), "--refresh");
        Assert.StartsWith("two", Box.Read("a.txt"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_time_is_recorded_with_its_fraction()
    {
        Run(Writing("one"), "--go");
        var before = Box.Read("a.txt");
        Run(Writing("two"), "--refresh");
        Assert.Equal(before.Replace("one", "two", StringComparison.Ordinal), Box.Read("a.txt"));
    }

    [Fact]
    public void A_time_with_a_zone_is_the_same_on_every_machine()
    {
        var tool = Tool.Parse(" --at TIME  say it").On("--at", (ToolTask task, DateTime time) => task.Say($"{time:O}"));
        Assert.Equal("2024-01-02T01:04:05.0000000Z\n", Run(tool, "--at", "2024-01-02T03:04:05+02:00"));
        Assert.Equal("2024-01-02T03:04:05.0000000\n", Run(tool, "--at", "2024-01-02T03:04:05"));
    }

    private static Tool Writing(string version) =>
        Tool.Parse(" --go  go")
            .On("--go", task =>
            {
                task.Write("a.txt", $"{version} {task.Now:O}\n");
                task.Record();
            });

    private void RenameTool(string name) =>
        Box.Write(Record, Box.Read(Record).Replace($"\"{Program}\"", $"\"{name}\"", StringComparison.Ordinal));
}
