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
        var runs = Parse(recordFile, RecordReader.ReadRun);
        var bases = Parse(baseFile, RecordReader.ReadBase);
        if (runs.Count != bases.Count)
            throw Damaged(baseFile.Path, $"it has {bases.Count} runs, and the record has {runs.Count}");
        return [.. runs.Zip(bases, WithBase)];
    }

    public static void Write(Planner planner, string root, List<RecordedRun> runs)
    {
        var ignores = new PlannedIgnores(planner.Plan, root);
        runs = runs.ConvertAll(run => IgnoredFiles.Hashed(run, ignores));
        var format = runs.Exists(NeedsSecondFormat) ? Format : FirstFormat;
        WriteIfChanged(planner, Target.Of(root, Record), format, runs.ConvertAll(RecordWriter.DescribeRun));
        WriteIfChanged(planner, Target.Of(root, Base), format, runs.ConvertAll(RecordWriter.DescribeBase));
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
}
