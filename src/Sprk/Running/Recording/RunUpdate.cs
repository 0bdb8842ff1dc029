namespace Sprk.Running;

/// <summary>What today's tool changes in one recorded run. A secret is asked for only if a line or an edit that holds one has changed.</summary>
internal sealed class RunUpdate
{
    private readonly RecordedRun old;
    private readonly List<Arrival> arrivals = [];
    private readonly List<Action<Planner>> edits;

    public RunUpdate(Run run, Tool tool, RecordedRun old, string root, Func<string, string> secret, Dictionary<string, string> secrets)
    {
        var (fresh, hidden, other) = Recorder.Describe(run, tool, old, root, old.Files.ContainsKey);
        (this.old, Names, Recorded) = (old, hidden.Replay.Names, fresh with { Tool = run.Host.SourceOf(tool, root) is var source && source.IsFileOf(old.Tool) ? old.Tool : source });
        foreach (var (path, file) in old.Files.Where(pair => pair.Value.IsKept && fresh.Files.ContainsKey(pair.Key)))
            fresh.Files[path] = file;

        var real = new Lazy<Generation>(() => new(run, tool, hidden.Inputs, root, secret, old.Files.ContainsKey));
        foreach (var (path, file) in fresh.Files)
        {
            var was = old.Files.GetValueOrDefault(path);
            var takesGivenSecret = hidden.Replay.HasGivenSecret && file is { HasSecret: true, Text: not null };
            if (was is not null && ((was with { HasSecret = file.HasSecret } == file && !takesGivenSecret) || !Look.At(Target.Of(root, path).Full).Exists))
                continue;
            if (!file.HasSecret)
            {
                arrivals.Add(new(path, was, hidden.Files[path]));
            }
            else if (!takesGivenSecret && WithOwnSecrets(new(path, was, hidden.Files[path]), other.Files[path], root) is { } arrival)
            {
                arrivals.Add(arrival);
            }
            else if (real.Value.Files.GetValueOrDefault(path) is { } node)
            {
                var then = takesGivenSecret && was?.Text is { } kept && OwnText(root, path) is { } own ? SecretLines.AsInProject(kept, own) : was?.Text;
                was = then is not null && file.Text is { } now && BaseFile.Of(node).Text is { } shown ? was! with { Text = SecretLines.FromTool(then, now, shown, secrets) } : was;
                if (was is null || was with { HasSecret = false } != BaseFile.Of(node))
                    arrivals.Add(new(path, was, node));
            }
        }

        // No one has typed the secrets that the project's files hold, but a dry run's diff must not show them either.
        foreach (var (path, was) in old.Files.Where(pair => run.IsDryRun && pair.Value is { HasSecret: true, Text: not null }))
            run.Reporter.KeepSecret(SecretLines.Matching(was.Text!, OwnText(root, path) ?? "").SelectMany(line => line.Secrets).ToList());

        edits = [.. hidden.Edits.Index().Where(edit => !old.Edits.Contains(edit.Item.Hash))
            .Select(edit => other.Edits.Exists(same => same.Hash == edit.Item.Hash) ? edit.Item.Plan : real.Value.Edits.ElementAtOrDefault(edit.Index).Plan).OfType<Action<Planner>>()];
    }

    /// <summary>The run as it is recorded from now on.</summary>
    public RecordedRun Recorded { get; }

    /// <summary>The names that <c>--answer</c> could have meant.</summary>
    public HashSet<string> Names { get; }

    public bool IsEmpty => arrivals.Count + edits.Count == 0 && old.Files.Keys.All(Recorded.Files.ContainsKey);

    /// <summary>Plans the changes, and returns the record. A file that could not be placed is left out of it, so that the next refresh brings it.</summary>
    public RecordedRun Plan(Reconciler reconciler)
    {
        var files = new SortedDictionary<string, BaseFile>(Recorded.Files, StringComparer.Ordinal);
        foreach (var (path, was) in old.Files.Where(pair => !files.ContainsKey(pair.Key)))
            reconciler.Drop(path, was, arrivals);
        foreach (var arrival in arrivals.Where(arrival => !reconciler.TryBring(arrival)))
            files.Remove(arrival.Path);
        edits.ForEach(reconciler.Edit);
        return Recorded with { Files = files };
    }

    private static string? OwnText(string root, string path) =>
        new Plan().Find(Target.Of(root, path).Full, follow: true) is { Kind: Kind.File } ours ? BaseFile.Of(ours).Text : null;

    private static Arrival? WithOwnSecrets(Arrival arrival, Node other, string root) =>
        arrival is { Was.Text: { } was, Theirs.Text: { } fresh } && BaseFile.Of(other).Text is { } otherwise
        && OwnText(root, arrival.Path) is { } own && SecretLines.FromProject(was, fresh, otherwise, own) is { } filled
            ? arrival with { Was = arrival.Was with { Text = filled.Was }, Theirs = arrival.Theirs with { Text = filled.Fresh } }
            : null;
}
