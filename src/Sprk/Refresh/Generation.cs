using System.IO.Hashing;
using Sprk.Arguments;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Surroundings;

namespace Sprk.Refresh;

/// <summary>What a tool generates for a recorded run, worked out as if the project's root were empty.</summary>
internal sealed class Generation
{
    private readonly Func<string, bool> isGenerated;

    /// <param name="outer">The real run.</param>
    /// <param name="tool">The tool.</param>
    /// <param name="recorded">The options and answers.</param>
    /// <param name="root">The project's root.</param>
    /// <param name="secret">Gives a secret, or its stand-in, by name.</param>
    /// <param name="isGenerated">
    /// Whether a file that the tool only adds to counts as its own, because it made the file that way.
    /// </param>
    private Generation(
        Run outer,
        Tool tool,
        RecordedRun recorded,
        string root,
        Func<string, string> secret,
        Func<string, bool> isGenerated
    )
    {
        this.isGenerated = isGenerated;
        var answers = outer.Options.IsRefresh ? outer.Options.Answers : [];
        var reporter = new Reporter(outer.Environment) { Forced = MessageLevel.Off };
        string Secret(string name)
        {
            // The outer run shows what is generated, so it must hide what holes make of a real secret here.
            var value = secret(name);
            if (!value.Contains(StandIns.Mark, StringComparison.Ordinal))
                reporter.Hidden.Outer = outer.Reporter.Hidden;
            reporter.KeepSecret(value);
            return value;
        }

        // What a generator has made of a secret cannot be told from the rest, so it must run again with stand-ins.
        var takesLiveOutputs = !outer.Options.IsRefresh && outer.Reporter.Hidden.IsEmpty;
        Replay = new(recorded, root, answers, Secret)
        {
            Live = outer,
            TakesLiveOutputs = takesLiveOutputs,
            Lost = new(recorded, tool),
        };
        if (!outer.Options.IsRefresh)
            Replay.FindMissingRead = name => ReadNow(outer, name, recorded, root);
        var options = new RunOptions
        {
            Agrees = outer.Options.Agrees,
            IsDryRun = outer.Options.IsDryRun,
            Answers = answers,
        };
        var uses = new ReplayedOptions(Replay, answers).UsesOf(tool);
        using var run = new Run(tool, new(uses, options), outer.Hooks, reporter) { Inputs = Replay };
        var builder = new ReplayBuilder(run);
        run.Builder = builder;
        Stages.Generate(run);
        if (outer.Options.IsRefresh)
            Replay.Lost.Refuse();

        var top = FileSystem.Real(Replay.Root ?? run.State.Entered?.Folder ?? Replay.Folder);
        var planner = new Planner(run, new(emptyFrom: top), new(), keeps: _ => false)
        {
            InterceptEdit = (node, identity, placed, edit) => SetAside(top, node, identity, placed, edit),
        };

        builder.PlanAll(planner);
        Templates = planner.Templates;
        foreach (var leaf in FileChange.Leaves(planner.Plan.Find(top, follow: true)))
            Files[Paths.Relative(top, leaf.Path)] = leaf;
        Inputs = RecordedRun.Of(run, recorded.Tool, Replay.Folder, root, hidesUrlSecrets: false) with
        {
            Start = recorded.Start,
            Variables = new(Replay.Variables),
        };

        if (Replay.HasGenerators)
        {
            // A @generate block that was not run again may be the only user of a first-column @read.
            foreach (var (name, values) in recorded.Reads)
                Inputs.Reads.TryAdd(name, values);
        }
    }

    public Replay Replay { get; }

    /// <summary>The template files and folders that it was made from.</summary>
    public HashSet<string> Templates { get; }

    /// <summary>The files and links, by their paths from the root.</summary>
    public SortedDictionary<string, Node> Files { get; } = new(StringComparer.Ordinal);

    /// <summary>Its files as a record would keep them.</summary>
    public Dictionary<string, BaseFile> BaseFiles => Files.ToDictionary(pair => pair.Key, pair => BaseFile.Of(pair.Value));

    /// <summary>The edits to files that the tool did not generate.</summary>
    public List<ForeignEdit> Edits { get; } = [];

    /// <summary>The options and answers that it used, new ones included.</summary>
    public RecordedRun Inputs { get; }

    /// <summary>Works out what is generated. The parts that a generator makes anew each time stay as the record has them.</summary>
    /// <remarks>The parameters are those of the constructor.</remarks>
    public static Generation Of(
        Run outer,
        Tool tool,
        RecordedRun recorded,
        string root,
        Func<string, string> secret,
        Func<string, bool> isGenerated,
        IReadOnlyDictionary<string, BaseFile> earlier
    )
    {
        var first = new Generation(outer, tool, recorded, root, secret, isGenerated);
        if (!first.Replay.HasRunGenerator || earlier.Count == 0)
            return first;

        // Two runs can agree on a small number by chance, so a third is made before a difference counts as the tool's.
        var changing = new ChangingParts(first.Files, earlier);
        for (var reruns = 0; reruns < 2 && changing.DiffersFromEarlier(); reruns++)
            changing.Learn(new Generation(outer, tool, first.Inputs, root, secret, isGenerated).Files);
        return first;
    }

    /// <summary>
    /// Keeps an edit out of the plan, and returns whether it did. An edit outside the root is dropped, and one to a file that the
    /// tool did not generate goes to <see cref="Edits"/>.
    /// </summary>
    private bool SetAside(string top, Node node, string identity, PlacedText? placed, Action<Planner, Target> edit)
    {
        if (!Paths.Holds(top, node.Path))
            return true;
        var path = Paths.Relative(top, node.Path);
        if (node.Kind != Kind.None || isGenerated(path))
            return false;
        var hash = XxHash64.HashToUInt64(Encoding.UTF8.GetBytes($"{path}\n{identity}"));
        Edits.Add(new(hash.ToString("x16", CultureInfo.InvariantCulture), path, placed, edit));
        return true;
    }

    // The record may be made before the run has come to the content that first uses a first-column @read.
    private static List<string?>? ReadNow(Run live, string name, RecordedRun recorded, string root)
    {
        LazyValue.Resolve(live.LazyValues.Reads.GetValueOrDefault(name));
        var inputs = RecordedRun.Of(live, recorded.Tool, Paths.Full(root, recorded.Start), root, hidesUrlSecrets: true);
        return inputs.Reads.GetValueOrDefault(name);
    }
}
