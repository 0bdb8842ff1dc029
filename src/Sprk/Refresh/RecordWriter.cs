using Sprk.Running;
using Json = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace Sprk.Refresh;

/// <summary>Turns a recorded run into JSON. <see cref="RecordReader"/> reads it back.</summary>
internal static class RecordWriter
{
    /// <summary>A run's part of <c>record.json</c>.</summary>
    public static Json DescribeRun(RecordedRun run) =>
        WithoutDefaults(
            new()
            {
                ["tool"] = DescribeTool(run),
                ["start"] = run.Start,
                ["date"] = run.Date.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture),
                ["options"] = run.Options.ConvertAll(Describe),
                ["answers"] = Map(run.Answers, values => values),
                ["reads"] = Map(run.Reads, values => values.ConvertAll(DescribeRead)),
                ["random"] = Map(run.Random, value => value),
                ["environment"] = Map(run.Variables, value => value),
                ["found"] = Map(run.Found, found => found),
                ["lookups"] = Map(run.Lookups, found => found),
            }
        );

    /// <summary>A run's part of <c>base.json</c>.</summary>
    public static Json DescribeBase(RecordedRun run)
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
}
