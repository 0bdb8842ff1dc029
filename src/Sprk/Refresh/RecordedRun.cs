using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Model;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>An option as it was given. Each argument has its words, or null for a secret.</summary>
internal sealed record RecordedOption(string Flag, OrderedDictionary<string, List<string>?> Arguments);

/// <summary>A file as it was generated: text, the hash of other content, or a link.</summary>
internal sealed record BaseFile(string? Text, string? Hash, string? Link, bool IsExecutable)
{
    /// <summary>Whether the run left the user's own file in its place, so that it is never merged.</summary>
    public bool IsKept { get; init; }

    /// <summary>Whether it depends on a secret, for which its text has a stand-in.</summary>
    public bool HasSecret { get; init; }

    public static BaseFile Of(Node node)
    {
        if (node.Kind == Kind.Link)
            return new(null, null, node.Target, false);
        var (content, runs) = (node.Content, (node.FinalMode & Modes.OwnerRuns) > 0);
        var bytes = content.Length <= Limits.SprkfileBytes * 4 ? content.ToBytes() : null;
        return
            bytes is not null
            && (TextForm.HasWideMark(bytes) || !bytes.Contains((byte)0))
            && TextForm.Decode(bytes, out _) is var text
            && StrayBytes.IndexIn(text) < 0
            ? new(LineEndings.ToLineFeeds(text), null, null, runs)
            : new(null, content.Hash().ToString("x32", CultureInfo.InvariantCulture), null, runs);
    }

    public bool HasSameContent(BaseFile other) => (Text, Hash, Link) == (other.Text, other.Hash, other.Link);
}

/// <summary>One run that <c>@record</c> kept: all that is needed to run it again, and what it generated.</summary>
/// <param name="Tool">Where the tool came from.</param>
/// <param name="Start">The folder where the run started, from the project's root.</param>
/// <param name="Date">The date that it used.</param>
/// <param name="Options">The options given.</param>
internal sealed record RecordedRun(ToolSource Tool, string Start, DateTimeOffset Date, List<RecordedOption> Options)
{
    public OrderedDictionary<string, List<string?>> Answers { get; init; } = [];

    public OrderedDictionary<string, List<string?>> Reads { get; init; } = [];

    /// <summary>What <c>file_exists</c> found, by the path from the starting folder.</summary>
    public OrderedDictionary<string, bool> Found { get; init; } = [];

    /// <summary>The environment variables that went into its files; null stands for a secret.</summary>
    public OrderedDictionary<string, string?> Variables { get; init; } = [];

    public SortedDictionary<string, BaseFile> Files { get; init; } = new(StringComparer.Ordinal);

    /// <summary>Hashes of the edits to files that the tool did not generate.</summary>
    public List<string> Edits { get; init; } = [];

    /// <summary>The text that some of those edits have put there, by their hashes.</summary>
    public OrderedDictionary<string, KeptEdit> Placed { get; init; } = [];

    /// <summary>
    /// The inputs that a run has used. Without <paramref name="hidesUrlSecrets"/>, a URL keeps its password: a record that
    /// already has one needs it, because its kept copies were made with that password.
    /// </summary>
    public static RecordedRun Of(Run run, ToolSource tool, string start, string root, bool hidesUrlSecrets)
    {
        bool HasUrlSecret(string text) => hidesUrlSecrets && UrlSecrets.AreIn(text);
        bool Leaks(string? text) => text is not null && (run.Reporter.Hidden.HideGiven(text) != text || HasUrlSecret(text));
        OrderedDictionary<string, List<string?>> Safe(OrderedDictionary<string, List<string?>> values) =>
            new(values.Select(pair => KeyValuePair.Create(pair.Key, pair.Value.ConvertAll(value => Leaks(value) ? null : value))));
        RecordedOption Describe(OptionUse use) =>
            new(
                use.Option.Flag,
                new(
                    use.Arguments.Select(argument =>
                    {
                        List<string> words = [.. Values.Words(use.Values.GetValueOrDefault(argument.Name))];
                        var isSecret = words.Count > 0 && (use.Option.RulesOf(argument).Secret || words.Exists(Leaks));
                        return KeyValuePair.Create(
                            argument.Name,
                            isSecret ? null
                                : argument.IsList || words.Count < 2 ? words
                                : [string.Join(',', words)]
                        );
                    })
                )
            );
        return new(
            tool,
            Paths.Relative(root, start),
            run.Inputs.Now.AddTicks(-(run.Inputs.Now.Ticks % TimeSpan.TicksPerSecond)),
            [.. run.Request.Uses.Where(use => use.BuiltIn is null).Select(Describe)]
        )
        {
            Answers = Safe(run.Inputs.Recorded.Answers),
            Reads = Safe(run.Inputs.Recorded.Reads),
            Found = new(
                run.Inputs.Recorded.Found.Where(pair => !Leaks(pair.Key))
                    .Select(pair => KeyValuePair.Create(Paths.Relative(start, pair.Key), pair.Value))
            ),
        };
    }

    /// <summary>What it has for the arguments and questions of a name, secrets aside.</summary>
    public IEnumerable<string> ValuesOf(string name) =>
        Options
            .Select(option => option.Arguments.GetValueOrDefault(name) is { Count: > 0 } words ? string.Join(',', words) : null)
            .Concat(Answers.GetValueOrDefault(name) ?? [])
            .OfType<string>();

    /// <summary>Whether another run is this one done again.</summary>
    public bool IsSameAs(RecordedRun other) =>
        Tool.Name == other.Tool.Name
        && Options.Count == other.Options.Count
        && Options
            .Zip(other.Options)
            .All(pair =>
                pair.First.Flag == pair.Second.Flag
                && JsonText.Of(pair.First.Arguments.Values) == JsonText.Of(pair.Second.Arguments.Values)
            );
}
