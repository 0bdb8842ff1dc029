using Sprk.Arguments;
using Sprk.Files;
using Sprk.Model;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>An option as it was given. Each argument has its words, or null for a secret.</summary>
internal sealed record RecordedOption(string Flag, OrderedDictionary<string, List<string>?> Arguments);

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

    /// <summary>What <c>which</c>, <c>glob</c> and <c>file_contains</c> found, by <see cref="Lookup.KeyFrom"/>.</summary>
    public OrderedDictionary<string, List<string>> Lookups { get; init; } = [];

    /// <summary>The value of each random call, or for a secret its name, by <see cref="RandomKey.Numbered"/>.</summary>
    public OrderedDictionary<string, string> Random { get; init; } = [];

    /// <summary>The environment variables that went into its files; null stands for a secret.</summary>
    public OrderedDictionary<string, string?> Variables { get; init; } = [];

    public SortedDictionary<string, BaseFile> Files { get; init; } = new(StringComparer.Ordinal);

    /// <summary>Where the user keeps the files that are not under the names that the tool gives them.</summary>
    public OrderedDictionary<string, string> Moved { get; init; } = [];

    /// <summary>Hashes of the edits to files that the tool did not generate.</summary>
    public List<string> Edits { get; init; } = [];

    /// <summary>The text that some of those edits have put there, by their hashes.</summary>
    public OrderedDictionary<string, RecordedEdit> Placed { get; init; } = [];

    /// <summary>
    /// The inputs that a run has used. Without <paramref name="hidesUrlSecrets"/>, a URL keeps its password: a record that
    /// already has one needs it, because its kept copies were made with that password.
    /// </summary>
    public static RecordedRun Of(Run run, ToolSource tool, string start, string root, bool hidesUrlSecrets)
    {
        bool HasUrlSecret(string text) => hidesUrlSecrets && UrlSecrets.AreIn(text);
        bool Leaks(string? text) => text is not null && (run.Reporter.Hidden.HideGiven(text) != text || HasUrlSecret(text));
        string? UnlessSecret(string? value) => Leaks(value) ? null : value;
        OrderedDictionary<string, List<string?>> WithoutSecrets(OrderedDictionary<string, List<string?>> values) =>
            new(values.Select(pair => KeyValuePair.Create(pair.Key, pair.Value.ConvertAll(UnlessSecret))));

        List<string>? WordsOf(OptionUse use, Argument argument)
        {
            List<string> words = [.. Values.Words(use.Values.GetValueOrDefault(argument.Name))];
            var isSecret = words.Count > 0 && (use.Option.RulesOf(argument).Secret || words.Exists(Leaks));
            if (isSecret)
                return null;
            return argument.IsList || words.Count < 2 ? words : [string.Join(',', words)];
        }

        RecordedOption Describe(OptionUse use)
        {
            var arguments = use.Arguments.Select(argument => KeyValuePair.Create(argument.Name, WordsOf(use, argument)));
            return new(use.Option.Flag, new(arguments));
        }

        var options = run.Request.Uses.Where(use => use.BuiltIn is null).Select(Describe).ToList();
        return new(tool, Paths.Relative(root, start), run.Inputs.Now, options)
        {
            Answers = WithoutSecrets(run.Inputs.Recorded.Answers),
            Reads = WithoutSecrets(run.Inputs.Recorded.Reads),
            Random = run.Inputs.Recorded.Random.Entries(),
            Found = new(
                run.Inputs.Recorded.Found.Where(pair => !Leaks(pair.Key))
                    .Select(pair => KeyValuePair.Create(Paths.Relative(start, pair.Key), pair.Value))
            ),
            Lookups = new(
                run.Inputs.Recorded.Lookups.Where(pair => !Leaks(pair.Key.Path) && !Leaks(pair.Key.Wanted))
                    .Where(pair => !pair.Value.Exists(Leaks))
                    .Select(pair => KeyValuePair.Create(pair.Key.KeyFrom(start), pair.Value))
                    .DistinctBy(pair => pair.Key)
                    .OrderBy(pair => pair.Key, StringComparer.Ordinal)
            ),
        };
    }

    /// <summary>The recorded values of the arguments and questions with this name, except secrets.</summary>
    public IEnumerable<string> ValuesOf(string name) =>
        Options
            .Select(option => option.Arguments.GetValueOrDefault(name) is { Count: > 0 } words ? string.Join(',', words) : null)
            .Concat(Answers.GetValueOrDefault(name) ?? [])
            .OfType<string>();

    /// <summary>Where a generated file was in the project at the last refresh.</summary>
    public string PlaceOf(string path) => Moved.GetValueOrDefault(path, path);

    /// <summary>Whether another run is this one done again.</summary>
    public bool IsSameAs(RecordedRun other) =>
        Tool.IsSameAs(other.Tool)
        && Options.Count == other.Options.Count
        && Options.Zip(other.Options).All(pair => AreSame(pair.First, pair.Second));

    private static bool AreSame(RecordedOption first, RecordedOption second) =>
        first.Flag == second.Flag && JsonText.Of(first.Arguments.Values) == JsonText.Of(second.Arguments.Values);
}
