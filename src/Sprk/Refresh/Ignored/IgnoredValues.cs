using Sprk.Running;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>Leaves out of a record the values that went only into files that git ignores, by recording them as secrets.</summary>
/// <param name="ignores">The project's rules.</param>
/// <param name="generate">Works out the record for some inputs.</param>
internal sealed class IgnoredValues(PlannedIgnores ignores, Func<RecordedRun, RecordedRun> generate)
{
    public RecordedRun LeaveOut(RecordedRun run)
    {
        if (!run.Files.Keys.Any(ignores.Has))
            return run;
        foreach (var (name, values) in run.Answers.Where(pair => pair.Value.Count == 1).ToList())
            run = Try(run, name, values[0], run with { Answers = With(run.Answers, name, [null]) });
        foreach (var (name, values) in run.Reads.Where(pair => pair.Value.Count == 1).ToList())
            run = Try(run, name, values[0], run with { Reads = With(run.Reads, name, [null]) });
        foreach (var (name, value) in run.Variables.ToList())
            run = Try(run, Replay.FromEnvironment + name, value, run with { Variables = With(run.Variables, name, null) });
        foreach (var (key, value) in run.Random.Where(pair => Guid.TryParse(pair.Value, out _)).ToList())
        {
            var name = RandomValues.NewSecretName(value.Length);
            run = Try(run, name, value, run with { Random = With(run.Random, key, name) });
        }

        return run;
    }

    private static OrderedDictionary<string, T> With<T>(OrderedDictionary<string, T> table, string name, T value) =>
        new(table) { [name] = value };

    // A value is left out only if a stand-in changes nothing but the places where it stood. A condition or a filter needs it.
    private RecordedRun Try(RecordedRun run, string name, string? value, RecordedRun inputs)
    {
        if (value is null || value.Length < Secrets.ShortestDistinct || !IsOnlyInIgnoredFiles(run, value))
            return run;
        RecordedRun without;
        try
        {
            without = generate(inputs);
        }
        catch (SprkException)
        {
            return run;
        }

        bool IsSame(KeyValuePair<string, BaseFile> pair) =>
            without.Files.TryGetValue(pair.Key, out var other)
            && pair.Value.HasSameContent(other with { Text = other.Text?.Replace(StandIns.For(name), value) });
        var changesNothingElse = without.Files.Count == run.Files.Count && run.Files.All(IsSame)
            && without.Edits.SequenceEqual(run.Edits);
        return changesNothingElse ? without : run;
    }

    private bool IsOnlyInIgnoredFiles(RecordedRun run, string value)
    {
        var holders = run.Files.Where(pair => pair.Value.Text?.Contains(value, StringComparison.Ordinal) == true).ToList();
        return holders.Count > 0 && holders.TrueForAll(pair => ignores.Has(pair.Key));
    }
}
