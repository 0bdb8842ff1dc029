using Sprk.Arguments;
using Sprk.Files;
using Sprk.Syntax;

namespace Sprk.Running;

/// <summary>
/// All that an option with <c>@sources</c> or <c>@outputs</c> has queued. Its steps are always performed, so that it sets the same
/// state for later tasks either way. Whether their effects are built is decided when the build gets here, after its needs.
/// </summary>
internal sealed record SkippableEffect(Frame Frame, string Root, List<Effect> Effects) : BarrierEffect
{
    public required FileSelection Sources { get; init; }

    public required FileSelection Outputs { get; init; }

    public required List<PerformedStep> Steps { get; init; }

    /// <summary>The tasks that its <c>@do</c> steps began.</summary>
    public required List<OptionUse> InnerTasks { get; init; }

    /// <summary>Why it cannot be skipped whatever its files hold, or null.</summary>
    public string? Obstacle { get; init; }

    /// <summary>Performs an option, and gathers what it queues into one effect.</summary>
    public static void Gather(Option option, Frame frame, Action perform)
    {
        var lane = frame.Task.Lane;
        var root = frame.Root;
        var isOutermost = lane.Performed is null;
        var performed = lane.Performed ??= [];
        var firstStep = performed.Count;
        var firstTask = lane.Begun.Count;
        var firstEffect = lane.QueuedCount + 1;
        try
        {
            perform();
        }
        finally
        {
            if (isOutermost)
                lane.Performed = null;
        }

        bool IsOwn(Effect effect) => effect.Number >= firstEffect && effect is not FileEffect { IsLate: true };
        var effects = lane.Queue.FindAll(IsOwn);
        var steps = performed[firstStep..];
        var innerTasks = lane.Begun[firstTask..];
        frame.Run.Graph.ResetReliance(innerTasks);
        var isPartlyBuilt = lane.LastBuilt >= firstEffect;
        var gathered = new SkippableEffect(frame, root, effects)
        {
            Sources = new(option.AllSources, root, frame.CurrentScope),
            Outputs = new(option.AllOutputs, root, frame.CurrentScope),
            Steps = steps,
            InnerTasks = innerTasks,
            Obstacle = isPartlyBuilt ? "one of its steps looks at what an earlier one did" : ObstacleIn(effects, steps),
            Place = option.Place,
            Task = frame.Task,
        };
        lane.Queue.RemoveAll(IsOwn);
        Builder.Queue(gathered);
    }

    /// <summary>These effects, with each gathered one replaced by what it holds.</summary>
    public static List<Effect> Flatten(List<Effect> effects)
    {
        List<Effect> all = [];
        foreach (var effect in effects)
            all.AddRange(effect is SkippableEffect gathered ? Flatten(gathered.Effects) : [effect]);
        return all;
    }

    /// <summary>Its sources or outputs, with those of the options that it does, sorted and relative to its root.</summary>
    public List<string> Files(Func<SkippableEffect, FileSelection> which)
    {
        var files = which(this).Files();
        var inners = Effects.FindAll(effect => effect is SkippableEffect);
        if (inners.Count == 0)
            return files;
        foreach (var inner in inners.Cast<SkippableEffect>())
            files.AddRange(inner.Files(which).Select(path => Paths.Relative(Root, Paths.Full(inner.Root, path))));
        return [.. files.Distinct().Order(StringComparer.Ordinal)];
    }

    private static string? ObstacleIn(List<Effect> effects, List<PerformedStep> steps)
    {
        if (effects.OfType<SkippableEffect>().FirstOrDefault(inner => inner.Obstacle is not null) is { } hindered)
            return hindered.Obstacle;
        if (effects.Exists(effect => effect is ServiceEffect))
            return "it starts a service";
        var knownPlaces = steps
            .FindAll(performed => performed.Step.Directive.Has(Traits.ChangesFiles | Traits.MovesRoot))
            .ConvertAll(performed => performed.Step.Place)
            .ToHashSet();
        var hasUnknownChange = effects.Exists(effect => effect is FileEffect { AddTo: null } && !knownPlaces.Contains(effect.Place));
        return hasUnknownChange ? "a program's own code changes files for it" : null;
    }
}
