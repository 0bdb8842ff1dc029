using System.Text.Json;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Running;
using Sprk.Text;
using Json = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace Sprk.Refresh;

/// <summary>Reads and writes <c>.sprk/record.json</c>, and <c>.sprk/base.json</c>, which has what each run generated.</summary>
internal static class RecordFile
{
    public const string Record = ".sprk/record.json";
    public const string Base = ".sprk/base.json";

    private const int Format = 1;

    /// <summary>The runs recorded in a root, as a plan has them; none if there is no record.</summary>
    public static List<RecordedRun> Read(Plan plan, string root)
    {
        var (record, generated) = (
            plan.Find(Path.Join(root, Record), follow: true),
            plan.Find(Path.Join(root, Base), follow: true)
        );
        if (record.Kind == Kind.None)
            return [];
        var runs = Parse(record, ReadRun);
        var bases = Parse(generated, run =>
            (
                Files: Members(run, "files", ReadFile),
                Edits: run.GetProperty("edits").EnumerateArray().Select(Text).ToList(),
                Placed: Members(run, "placed", ReadEdit)
            )
        );
        return runs.Count == bases.Count
            ?
            [
                .. runs.Zip(bases, (run, made) =>
                    run with
                    {
                        Files = new(made.Files, StringComparer.Ordinal),
                        Edits = made.Edits,
                        Placed = made.Placed,
                    }
                ),
            ]
            : throw Damaged(generated.Path, $"it has {bases.Count} runs, and the record has {runs.Count}");
    }

    public static void Write(Planner planner, string root, List<RecordedRun> runs)
    {
        void Put(string path, Func<RecordedRun, Json> describe)
        {
            // Git may have given the file other line endings, which is no reason to write it again.
            var (target, text) = (
                Target.Of(root, path),
                JsonText.Indented(new Json { ["format"] = Format, ["runs"] = runs.ConvertAll(run => describe(run)) })
            );
            if (
                planner.Find(target) is not { Kind: Kind.File } node
                || LineEndings.ToLineFeeds(TextForm.Decode(node.Content.ToBytes(), out _)) != text
            )
                planner.Write(target, text, Overwrite.Over);
        }

        Put(Record, Describe);
        Put(Base, DescribeBase);
    }

    private static Json DescribeBase(RecordedRun run) =>
        new()
        {
            ["files"] = Map(run.Files, file => Describe(file)),
            ["edits"] = run.Edits,
            ["placed"] = Map(run.Placed, edit => Describe(edit)),
        };

    private static Json Map<T>(IEnumerable<KeyValuePair<string, T>> pairs, Func<T, object?> describe) =>
        new(pairs.Select(pair => KeyValuePair.Create(pair.Key, describe(pair.Value))));

    private static Json Given(Json members) =>
        new(members.Where(member => member.Value is not (null or false or Json { Count: 0 })));

    private static Json Describe(RecordedRun run) =>
        Given(
            new()
            {
                ["tool"] = Given(
                    new()
                    {
                        ["name"] = run.Tool.Name,
                        ["file"] = run.Tool.File,
                        ["fullFile"] = run.Tool.FullFile,
                        ["url"] = run.Tool.Url,
                        ["commit"] = run.Tool.Commit,
                        ["installed"] = run.Tool.IsInstalled,
                    }
                ),
                ["start"] = run.Start,
                ["date"] = run.Date.ToString("yyyy-MM-ddTHH:mm:sszzz", CultureInfo.InvariantCulture),
                ["options"] = run.Options.ConvertAll(option =>
                    Given(new() { ["flag"] = option.Flag, ["arguments"] = Map(option.Arguments, words => words) })
                ),
                ["answers"] = Map(run.Answers, values => values),
                ["reads"] = Map(run.Reads, values => values.ConvertAll(value => value == RecordedInputs.Failed ? false : (object?)value)),
                ["environment"] = Map(run.Variables, value => value),
                ["found"] = Map(run.Found, found => found),
            }
        );

    private static Json Describe(BaseFile file) =>
        Given(
            new()
            {
                ["executable"] = file.IsExecutable,
                ["kept"] = file.IsKept,
                ["secret"] = file.HasSecret,
                ["link"] = file.Link,
                ["hash"] = file.Hash,
                ["lines"] = file.Text?.Split('\n'),
            }
        );

    private static Json Describe(KeptEdit edit) =>
        new()
        {
            ["file"] = edit.Path,
            ["where"] = edit.Placed.Where,
            ["text"] = edit.Placed.Text,
            ["lines"] = edit.Placed.IsLines,
        };

    private static KeptEdit ReadEdit(JsonElement edit) =>
        new(
            Text(edit.GetProperty("file")),
            new(Text(edit.GetProperty("where")), Text(edit.GetProperty("text")), edit.GetProperty("lines").GetBoolean())
        );

    private static RecordedRun ReadRun(JsonElement run)
    {
        var tool = run.GetProperty("tool");
        static List<string?> Values(JsonElement list) =>
            [.. list.EnumerateArray().Select(value => value.ValueKind == JsonValueKind.False ? RecordedInputs.Failed : value.GetString())];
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
            [
                .. run.GetProperty("options")
                    .EnumerateArray()
                    .Select(option => new RecordedOption(
                        Text(option.GetProperty("flag")),
                        Members(option, "arguments", words =>
                            words.ValueKind == JsonValueKind.Null ? null : words.EnumerateArray().Select(Text).ToList()
                        )
                    )),
            ]
        )
        {
            Answers = Members(run, "answers", Values),
            Reads = Members(run, "reads", Values),
            Variables = Members(run, "environment", value => value.GetString()),
            Found = Members(run, "found", found => found.GetBoolean()),
        };
    }

    private static BaseFile ReadFile(JsonElement file)
    {
        bool Flag(string name) => file.TryGetProperty(name, out var value) && value.GetBoolean();
        var text = file.TryGetProperty("lines", out var lines) ? string.Join('\n', lines.EnumerateArray().Select(Text)) : null;
        return new(text, Optional(file, "hash"), Optional(file, "link"), Flag("executable"))
        {
            IsKept = Flag("kept"),
            HasSecret = Flag("secret"),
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
            return json.RootElement.GetProperty("format").GetInt32() is > Format and var found
                ? throw Rows.TooNew(file.Path, found, Format)
                : [.. json.RootElement.GetProperty("runs").EnumerateArray().Select(read)];
        }
        catch (Exception wrong)
            when (wrong
                    is JsonException
                        or InvalidOperationException
                        or KeyNotFoundException
                        or FormatException
                        or ArgumentException
            )
        {
            throw Damaged(
                file.Path,
                wrong is JsonException { LineNumber: { } line }
                    ? $"line {line + 1} is not JSON"
                    : "a member is missing, or has the wrong type"
            );
        }
    }

    private static SprkException Damaged(string path, string reason) =>
        new(Codes.Damaged, $"'{path}' is damaged: {reason}", hint: "restore it from version control");
}
