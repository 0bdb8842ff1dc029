namespace Sprk.Tests.Library;

public sealed class DataEditTests : LibraryTest
{
    public static TheoryData<object, string> JsonValues =>
        new()
        {
            { 3, "3" },
            { "3", "\"3\"" },
            { "{{ name }}", "\"{{ name }}\"" },
            { true, "true" },
            { null, "null" },
            { (byte)7, "7" },
            { ulong.MaxValue, "18446744073709551615" },
            { 0.1f, "0.1" },
            { 1.50m, "1.50" },
            { DayOfWeek.Monday, "\"Monday\"" },
            { new DateOnly(2024, 3, 5), "\"2024-03-05\"" },
            { new DateTime(2024, 3, 5, 14, 7, 9), "\"2024-03-05T14:07:09\"" },
            { new DateTime(2024, 3, 5, 14, 7, 9, 678, DateTimeKind.Utc), "\"2024-03-05T14:07:09.678Z\"" },
            { new DateTimeOffset(2024, 3, 5, 14, 7, 9, TimeSpan.FromHours(1)), "\"2024-03-05T14:07:09+01:00\"" },
            { new List<int> { 1, 2 }, "[1, 2]" },
            { new Dictionary<string, int[]> { ["b"] = [1], ["a"] = [] }, """{"b": [1], "a": []}""" },
        };

    [Theory]
    [MemberData(nameof(JsonValues), DisableDiscoveryEnumeration = true)]
    public void A_value_keeps_its_type_in_JSON(object value, string written)
    {
        File.WriteAllText(Box.PathOf("a.json"), """{"v": 0}""");
        Run(Doing(task => task.Json("a.json", "/v", value)), "--go");
        Assert.Equal($"{{\"v\":{written}}}".Replace(" ", ""), Text("a.json").Replace(" ", ""));
    }

    [Fact]
    public void Each_format_writes_a_number_as_a_number_and_text_as_text()
    {
        var tool = Doing(task =>
        {
            task.Yaml("a.yaml", "/i", 3);
            task.Yaml("a.yaml", "/s", "3");
            task.Toml("a.toml", "/n", 3);
            task.Toml("a.toml", "/s", "3");
            task.Xml("a.xml", "/a/@n", 1.5);
            task.Xml("a.xml", "/a/s", "<3");
        });
        Run(tool, "--go");
        Assert.Equal("i: 3\ns: \"3\"\n", Text("a.yaml"));
        Assert.Equal("n = 3\ns = \"3\"\n", Text("a.toml"));
        Assert.Equal("<a n=\"1.5\">\n  <s>&lt;3</s>\n</a>\n", Text("a.xml"));
    }

    [Fact]
    public void A_list_is_written_as_it_was_when_it_was_given()
    {
        var tool = Doing(task =>
        {
            List<int> ports = [80];
            task.Toml("a.toml", "/ports", ports);
            ports.Add(443);
        });
        Run(tool, "--go");
        Assert.Equal("ports = [80]\n", Text("a.toml"));
    }

    [Fact]
    public void A_value_that_the_format_cannot_hold_fails_and_changes_nothing()
    {
        Failed(Try(Doing(task => task.Json("a.json", "/v", new { Port = 80 })), "--go"), "cannot be written to a data file");
        Failed(Try(Doing(task => task.Json("a.json", "/v", double.NaN)), "--go"), "not a finite number");
        Failed(Try(Doing(task => task.Json("a.json", "v", 1)), "--go"), "not a JSON Pointer");
        Failed(Try(Doing(task => task.Json("a.json", "/v", 1, parse: true)), "--go"), "must be a string");
        Failed(Try(Doing(task => task.Json("a.json", "/v", "[1,", parse: true)), "--go"), "[bad-json]");
        Failed(Try(Doing(task => task.Yaml("a.yaml", "/v", "[1,", parse: true)), "--go"), "[bad-yaml]");
        Failed(Try(Doing(task => task.Toml("a.toml", "/v", "[1,", parse: true)), "--go"), "[bad-toml]");
        Failed(Try(Doing(task => task.Toml("a.toml", "/v", null)), "--go"), "TOML has no null");
        Failed(Try(Doing(task => task.Xml("a.xml", "/a", "<b>", parse: true)), "--go"), "[bad-xml]");
        Failed(Try(Doing(task => task.Xml("a.xml", "/a/@b", "<b/>", parse: true)), "--go"), "takes text");
        Failed(Try(Doing(task => task.Xml("a.xml", "/a", new List<int>())), "--go"), "XML has no");
        Assert.Empty(Tree);
    }

    private string Text(string path) => File.ReadAllText(Box.PathOf(path));
}
