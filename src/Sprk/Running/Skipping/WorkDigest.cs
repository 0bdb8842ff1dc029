using Sprk.Arguments;
using Sprk.Files;
using Sprk.Model;
using Sprk.Platform;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>
/// A step that a task has performed, with what its holes see at the build and the words that it had when reached.
/// </summary>
internal sealed record PerformedStep(Step Step, Scope Scope, List<string> Words)
{
    public static PerformedStep Of(Step step, Frame frame)
    {
        var scope = frame.BuildScope with { NotesReads = false };
        if (!step.Directive.Has(Traits.ChangesFiles | Traits.MovesRoot))
            return new(step, scope, []);
        var words = scope.Words(step.Words);
        foreach (var given in step.Switches)
            words.AddRange(given.Value is null ? [] : scope.Words([given.Value]));
        var template = step.Directive.SourceOf(step) is { } source ? scope.SourcePath(source.Path) : null;
        return new(step, scope, words) { SourcePath = template };
    }

    /// <summary>The template that it reads, if it reads one.</summary>
    public string? SourcePath { get; init; }
}

/// <summary>
/// Hashes of what a task is about to do. Its commands and content are hashed as filled in, so every value that reaches them
/// counts, whichever way it came.
/// </summary>
internal readonly record struct WorkDigest(UInt128 Text, UInt128 Arguments, UInt128 Values)
{
    public static WorkDigest Of(OptionUse use, List<PerformedStep> steps, List<Effect> effects)
    {
        var text = new Digest();
        Step.Flatten(use.Option.Declarations).ForEach(step => AddText(step, text));
        Step.Flatten(use.Option.Steps).ForEach(step => AddText(step, text));

        // These include the steps of other options, reached by @do. A step counts once, however often a loop performs it.
        HashSet<Step> seen = [.. Step.Flatten(use.Option.Steps)];
        steps.FindAll(performed => seen.Add(performed.Step)).ForEach(performed => AddText(performed.Step, text));

        var arguments = new Digest();
        foreach (var argument in use.Arguments)
            arguments.AddAll(Sprk.Text.Values.Words(use.Values.GetValueOrDefault(argument.Name)));

        var values = new Digest();
        steps.ForEach(performed => AddFileChange(performed, values));
        SkippableEffect.Flatten(effects).ForEach(effect => AddEffect(effect, values));
        return new(text.Value, arguments.Value, values.Value);
    }

    /// <summary>How it differs from an earlier one, or null.</summary>
    public string? ChangeSince(WorkDigest earlier)
    {
        if (Arguments != earlier.Arguments)
            return "its arguments have changed";
        if (Text != earlier.Text)
            return "its steps have changed";
        return Values == earlier.Values ? null : "a value or a template that it reads has changed";
    }

    private static void AddText(Step step, Digest digest)
    {
        digest.Add(step.Directive.Name);
        digest.AddAll(step.Words.ConvertAll(word => word.Place.Text));
        step.Switches.ForEach(given => digest.Add(given.Switch.Name).Add(given.Value?.Place.Text));
        digest.Add(step.Rest?.Place.Text).Add(step.Content?.Place.Text);
    }

    private static void AddFileChange(PerformedStep performed, Digest digest)
    {
        var step = performed.Step;
        var scope = performed.Scope;
        if (!step.Directive.Has(Traits.ChangesFiles | Traits.MovesRoot))
            return;
        digest.Add(scope.Root).AddAll(performed.Words);
        foreach (var text in step.Texts)
        {
            var value = text.IsContent ? text.Fill(scope) : text.Evaluate(scope);
            digest.Add(JsonText.Of(value));
        }

        if (performed.SourcePath is { } path)
            AddTemplate(TemplateOf(step, path, scope), scope, digest);
    }

    private static TemplateFolder TemplateOf(Step step, string path, Scope scope)
    {
        List<string> Filled(string name) =>
            scope.Words(step.Switches.FindAll(given => given.Switch.Name == name).ConvertAll(given => given.Value!));

        // The checks take a glob with a hole for "*", but here the values are known.
        var folder = StepSources.FolderOf(step, step.Directive.SourceOf(step)!, path);
        return step.IsRaw ? folder : folder with { RawGlobs = Filled("--raw"), SkipGlobs = Filled("--skip") };
    }

    public static void AddTemplate(TemplateFolder folder, Scope scope, Digest digest)
    {
        foreach (var entry in folder.Walk(folder.Top(default)))
        {
            digest.Add(entry.Relative).Add(folder.NameOf(entry)?.Fill(scope)).AddNumber((UInt128)entry.Stat.Mode);
            if (entry.Stat.Kind == Kind.File)
                digest.AddNumber(folder.Read(entry).Fill(scope).Hash());
            else if (entry.Stat.Kind == Kind.Link)
                digest.Add(FileSystem.TargetOf(entry.Path));
        }
    }

    private static void AddEffect(Effect effect, Digest digest)
    {
        if (effect is MessageEffect message)
            digest.Add(message.Text());
        else if (effect is FileEffect change)
            change.AddTo?.Invoke(digest);
        else if (effect is ActionEffect action)
            digest.Add(action.Description);
        else if (effect is CommandEffect command)
            CommandDigest.Add(command.Command, digest);
    }
}
