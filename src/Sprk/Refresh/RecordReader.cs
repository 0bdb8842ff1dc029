using System.Text.Json;
using Sprk.Running;

namespace Sprk.Refresh;

/// <summary>One run's part of <c>base.json</c>.</summary>
internal sealed record RunBase(
    OrderedDictionary<string, BaseFile> Files,
    List<string> Edits,
    OrderedDictionary<string, RecordedEdit> Placed,
    OrderedDictionary<string, string> Moved
);

/// <summary>Reads the JSON that <see cref="RecordWriter"/> makes. It throws if a member is missing or has the wrong type.</summary>
internal static class RecordReader
{
    public static RecordedRun ReadRun(JsonElement run)
    {
        var tool = run.GetProperty("tool");
        return new(
            new(Text(tool.GetProperty("name")))
            {
                File = Optional(tool, "file"),
                FullFile = Optional(tool, "fullFile"),
                Url = Optional(tool, "url"),
                Commit = Optional(tool, "commit"),
                IsInstalled = tool.TryGetProperty("installed", out var installed) && installed.GetBoolean(),
            },
            Text(run.GetProperty("start")),
            DateTimeOffset.Parse(Text(run.GetProperty("date")), CultureInfo.InvariantCulture),
            [.. run.GetProperty("options").EnumerateArray().Select(ReadOption)]
        )
        {
            Answers = Members(run, "answers", ReadValues),
            Reads = Members(run, "reads", ReadValues),
            Random = Members(run, "random", Text),
            Variables = Members(run, "environment", value => value.GetString()),
            Found = Members(run, "found", found => found.GetBoolean()),
            Lookups = Members(run, "lookups", ReadTexts),
        };
    }

    public static RunBase ReadBase(JsonElement run) =>
        new(
            Members(run, "files", ReadFile),
            ReadTexts(run.GetProperty("edits")),
            Members(run, "placed", ReadEdit),
            Members(run, "moved", Text)
        );

    private static RecordedEdit ReadEdit(JsonElement edit) =>
        new(
            Text(edit.GetProperty("file")),
            new(Text(edit.GetProperty("where")), Text(edit.GetProperty("text")), edit.GetProperty("lines").GetBoolean())
        );

    private static RecordedOption ReadOption(JsonElement option) =>
        new(Text(option.GetProperty("flag")), Members(option, "arguments", ReadWords));

    private static List<string>? ReadWords(JsonElement words) => words.ValueKind == JsonValueKind.Null ? null : ReadTexts(words);

    private static List<string> ReadTexts(JsonElement list) => [.. list.EnumerateArray().Select(Text)];

    private static List<string?> ReadValues(JsonElement list) => [.. list.EnumerateArray().Select(ReadValue)];

    private static string? ReadValue(JsonElement value) =>
        value.ValueKind == JsonValueKind.False ? RecordedInputs.Failed : value.GetString();

    private static BaseFile ReadFile(JsonElement file)
    {
        bool Flag(string name) => file.TryGetProperty(name, out var value) && value.GetBoolean();
        var text = file.TryGetProperty("lines", out var lines) ? string.Join('\n', ReadTexts(lines)) : null;
        return new(text, Optional(file, "hash"), Optional(file, "link"), Flag("executable"))
        {
            IsKept = Flag("kept"),
            Form = SavedForm.Parse(Optional(file, "form")),
            HasSecret = Flag("secret"),
            IsIgnored = Flag("ignored"),
        };
    }

    private static string Text(JsonElement value) => value.GetString() ?? throw new FormatException("A text is null.");

    private static string? Optional(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var value) ? value.GetString() : null;

    private static OrderedDictionary<string, T> Members<T>(JsonElement parent, string name, Func<JsonElement, T> read) =>
        parent.TryGetProperty(name, out var members)
            ? new(members.EnumerateObject().Select(member => KeyValuePair.Create(member.Name, read(member.Value))))
            : [];
}
