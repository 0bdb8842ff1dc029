using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Refresh;

/// <summary>
/// Notices a replay that leaves a recorded answer unused and lets a default stand in. Most often the tool has renamed a
/// question, and going on would change the project to the default without a word.
/// </summary>
internal sealed class LostAnswers(RecordedRun recorded, Tool tool)
{
    private readonly HashSet<string> used = [];
    private readonly List<(string Name, string? Value, SourceRange Place)> defaulted = [];

    public void NoteUsed(string name) => used.Add(name);

    /// <summary>Notes a new question or argument that the user has had no say in. The value is null if it is not known.</summary>
    public void NoteDefault(string name, string? value, SourceRange place) => defaulted.Add((name, value, place));

    /// <summary>Says which recorded answers the tool has no name for any more, or null if there is none.</summary>
    public string? DescribeOrphans()
    {
        var known = Questions.NamesOf(tool).ToList();
        known.AddRange(tool.AllSteps.SelectMany(step => step.All(RuleSwitches.Was)).Select(word => Argument.NameOf(word.Plain)));
        var orphans = Unused().FindAll(answer => !known.Contains(answer.Name));
        return orphans.Count == 0 ? null : $"The tool no longer asks for {Listed(orphans)}.";
    }

    /// <summary>Throws if a recorded answer went unused while a new question took its default.</summary>
    public void Refuse()
    {
        if (defaulted.Count == 0)
            return;
        var unused = Unused();
        var losesNothing = unused is [{ Value: not null } only] && defaulted.TrueForAll(one => one.Value == only.Value);
        if (unused.Count == 0 || losesNothing)
            return;
        var names = defaulted.Select(one => one.Name).Distinct().ToList();
        var answers = string.Join(' ', names.Select(name => $"--answer {name}=VALUE"));
        var former = unused.Count == 1 ? unused[0].Name : "OLD";
        throw new SprkException(
            Codes.NeedsAnswer,
            $"the recorded {Listed(unused)} would go unused, while the new "
                + $"{string.Join(", ", names.Select(name => $"'{name}'"))} would take a default",
            defaulted[0].Place,
            $"add {answers}; if this is a renaming, the tool can say so with --was {former}"
        );
    }

    private static string Listed(List<(string Name, string? Value)> answers) =>
        string.Join(
            ", ",
            answers.Select(answer => answer.Value is null ? $"'{answer.Name}'" : $"'{answer.Name}' ({answer.Value})")
        );

    // The value of a secret is null.
    private List<(string Name, string? Value)> Unused()
    {
        var ofArguments = recorded
            .Options.SelectMany(option => option.Arguments)
            .Where(pair => pair.Value is not [])
            .Select(pair => (Name: pair.Key, Value: pair.Value is null ? null : string.Join(',', pair.Value)));
        var ofSteps = recorded
            .Answers.Concat(recorded.Reads.Where(pair => !IsStillRead(pair.Key)))
            .Select(pair => (Name: pair.Key, Value: pair.Value.Find(value => value != RecordedInputs.Failed)));
        return [.. ofArguments.Concat(ofSteps).Where(answer => !used.Contains(answer.Name)).Distinct()];
    }

    // A replay may well not come to a read that only a message or a command needed.
    private bool IsStillRead(string name) =>
        tool.AllSteps.Any(step =>
            step.Directive.Has(Traits.ReadsProgram)
            && step.Directive.StateSetBy(step) is { } read
            && (name == read || name.StartsWith($"{read}_start", StringComparison.Ordinal))
        );
}
