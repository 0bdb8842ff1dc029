using System.Text.Json;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Text;
using Json = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace Sprk.Refresh;

/// <summary>Reads and writes <c>.sprk/record.json</c>, and <c>.sprk/base.json</c>, which has what each run generated.</summary>
internal static class RecordFile
{
    public const string Record = ".sprk/record.json";
    public const string Base = ".sprk/base.json";

    // A record is written in the first format that can hold it, so that older releases go on reading what they can.
    private const int FirstFormat = 1;
    private const int Format = 2;

    /// <summary>The runs recorded in a root, as a plan has them; none if there is no record.</summary>
    public static List<RecordedRun> Read(Plan plan, string root)
    {
        var recordFile = plan.Find(Path.Join(root, Record), follow: true);
        var baseFile = plan.Find(Path.Join(root, Base), follow: true);
        if (recordFile.Kind == Kind.None)
            return [];
        var runs = Parse(recordFile, ReadRun);
        var bases = Parse(baseFile, ReadBase);
        if (runs.Count != bases.Count)
            throw Damaged(baseFile.Path, $"it has {bases.Count} runs, and the record has {runs.Count}");
        return [.. runs.Zip(bases, WithBase)];
    }

    public static void Write(Planner planner, string root, List<RecordedRun> runs)
    {
        var ignores = new PlannedIgnores(planner.Plan, root);
        runs = runs.ConvertAll(run => IgnoredFiles.Hashed(run, ignores));
        var format = runs.Exists(NeedsSecondFormat) ? Format : FirstFormat;
        WriteIfChanged(planner, Target.Of(root, Record), format, runs.ConvertAll(Describe));
        WriteIfChanged(planner, Target.Of(root, Base), format, runs.ConvertAll(DescribeBase));
    }

    // Whether a reader of format 1, which passes over the members that it does not know, would refresh the run wrongly.
    private static bool NeedsSecondFormat(RecordedRun run) =>
        run.Random.Count > 0
        || run.Moved.Count > 0
        || run.Files.Values.Any(file => file.IsIgnored);

    private static void WriteIfChanged(Planner planner, Target target, int format, List<Json> runs)
    {
        var text = JsonText.Indented(new Json { ["format"] = format, ["runs"] = runs });
        var node = planner.Find(target);

        // Git may have given the file other line endings, which is no reason to write it again.
        var isUnchanged = node.Kind == Kind.File && LineEndings.ToLineFeeds(TextForm.Decode(node.Content.ToBytes(), out _)) == text;
        if (!isUnchanged)
            planner.Write(target, text, Overwrite.Over);
    }

    private static RecordedRun WithBase(RecordedRun run, RunBase generated) =>
        run with
        {
            Files = new(generated.Files, StringComparer.Ordinal),
            Edits = generated.Edits,
            Placed = generated.Placed,
            Moved = generated.Moved,
        };

    private static Json DescribeBase(RecordedRun run)
    {
        var members = new Json
        {
            ["files"] = Map(run.Files, file => Describe(file)),
            ["edits"] = run.Edits,
            ["placed"] = Map(run.Placed, edit => Describe(edit)),
        };
        if (run.Moved.Count > 0)
            members["moved"] = Map(run.Moved, place => place);
        return members;
    }

    private static Json Map<T>(IEnumerable<KeyValuePair<string, T>> pairs, Func<T, object?> describe) =>
        new(pairs.Select(pair => KeyValuePair.Create(pair.Key, describe(pair.Value))));

    private static Json WithoutDefaults(Json members) =>
        new(members.Where(member => member.Value is not (null or false or Json { Count: 0 })));

    private static Json Describe(RecordedRun run) =>
        WithoutDefaults(
            new()
            {
                ["tool"] = DescribeTool(run),
                ["start"] = run.Start,
                ["date"] = run.Date.ToString("yyyy-MM-ddTHH:mm:sszzz", CultureInfo.InvariantCulture),
                ["options"] = run.Options.ConvertAll(Describe),
                ["answers"] = Map(run.Answers, values => values),
                ["reads"] = Map(run.Reads, values => values.ConvertAll(DescribeRead)),
                ["random"] = Map(run.Random, value => value),
                ["environment"] = Map(run.Variables, value => value),
                ["found"] = Map(run.Found, found => found),
                ["lookups"] = Map(run.Lookups, found => found),
            }
        );

    private static Json DescribeTool(RecordedRun run) =>
        WithoutDefaults(
            new()
            {
                ["name"] = run.Tool.Name,
                ["file"] = run.Tool.File,
                ["fullFile"] = run.Tool.FullFile,
                ["url"] = run.Tool.Url,
                ["commit"] = run.Tool.Commit,
                ["installed"] = run.Tool.IsInstalled,
            }
        );

    private static Json Describe(RecordedOption option) =>
        WithoutDefaults(new() { ["flag"] = option.Flag, ["arguments"] = Map(option.Arguments, words => words) });

    // A read that failed is stored as false.
    private static object? DescribeRead(string? value) => value == RecordedInputs.Failed ? false : value;

    private static Json Describe(BaseFile file) =>
        WithoutDefaults(
            new()
            {
                ["executable"] = file.IsExecutable,
                ["kept"] = file.IsKept,
                ["secret"] = file.HasSecret,
                ["ignored"] = file.IsIgnored,
                ["link"] = file.Link,
                ["form"] = file.Form?.ToString(),
                ["hash"] = file.Hash,
                ["lines"] = file.Text?.Split('\n'),
            }
        );

    private static Json Describe(RecordedEdit edit) =>
        new()
        {
            ["file"] = edit.Path,
            ["where"] = edit.Placed.Where,
            ["text"] = edit.Placed.Text,
            ["lines"] = edit.Placed.IsLines,
        };

    private static RecordedEdit ReadEdit(JsonElement edit) =>
        new(
            Text(edit.GetProperty("file")),
            new(Text(edit.GetProperty("where")), Text(edit.GetProperty("text")), edit.GetProperty("lines").GetBoolean())
        );

    private static RecordedRun ReadRun(JsonElement run)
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

    private static RecordedOption ReadOption(JsonElement option) =>
        new(Text(option.GetProperty("flag")), Members(option, "arguments", ReadWords));

    private static List<string>? ReadWords(JsonElement words) => words.ValueKind == JsonValueKind.Null ? null : ReadTexts(words);

    private static List<string> ReadTexts(JsonElement list) => [.. list.EnumerateArray().Select(Text)];

    private static List<string?> ReadValues(JsonElement list) => [.. list.EnumerateArray().Select(ReadValue)];

    private static string? ReadValue(JsonElement value) =>
        value.ValueKind == JsonValueKind.False ? RecordedInputs.Failed : value.GetString();

    private static RunBase ReadBase(JsonElement run) =>
        new(Members(run, "files", ReadFile), ReadTexts(run.GetProperty("edits")), Members(run, "placed", ReadEdit))
        {
            Moved = Members(run, "moved", Text),
        };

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

    private static List<T> Parse<T>(Node file, Func<JsonElement, T> read)
    {
        if (file.Kind != Kind.File)
            throw Damaged(file.Path, "it is missing");
        try
        {
            using var json = JsonDocument.Parse(
                TextForm.Decode(file.Content.ToBytes(), out _),
                new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            var format = json.RootElement.GetProperty("format").GetInt32();
            if (format > Format)
                throw Rows.TooNew(file.Path, format, Format);
            return [.. json.RootElement.GetProperty("runs").EnumerateArray().Select(read)];
        }
        catch (JsonException failure) when (failure.LineNumber is { } line)
        {
            throw Damaged(file.Path, $"line {line + 1} is not JSON");
        }
        catch (Exception failure) when (IsFromBadContent(failure))
        {
            throw Damaged(file.Path, "a member is missing, or has the wrong type");
        }
    }

    private static bool IsFromBadContent(Exception failure) =>
        failure is JsonException or InvalidOperationException or KeyNotFoundException or FormatException or ArgumentException;

    private static SprkException Damaged(string path, string reason) =>
        new(Codes.Damaged, $"'{path}' is damaged: {reason}", hint: "restore it from version control");

    /// <summary>One run's part of <c>base.json</c>.</summary>
    private sealed record RunBase(
        OrderedDictionary<string, BaseFile> Files,
        List<string> Edits,
        OrderedDictionary<string, RecordedEdit> Placed
    )
    {
        public OrderedDictionary<string, string> Moved { get; init; } = [];
    }
}
