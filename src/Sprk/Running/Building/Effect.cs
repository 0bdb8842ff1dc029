using Sprk.Arguments;
using Sprk.Diagnostics;

namespace Sprk.Running;

/// <summary>Something that a task has queued for the build.</summary>
internal abstract record Effect
{
    public SourceRange Place { get; init; }

    public TaskState? Task { get; init; }

    /// <summary>Its position among all that its lane has ever queued, from 1.</summary>
    public int Number { get; set; }

    /// <summary>Does part of an effect, so that whatever goes wrong is shown at its step.</summary>
    public void AtPlace(Action work) => At(Place, work);

    public static void At(SourceRange place, Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            throw SprkException.From(failure, place);
        }
    }
}

/// <summary>Lines, with their last newline, for standard output; or, with the level that was in force, a note.</summary>
internal sealed record MessageEffect(Func<string> Text, MessageLevel? NoteLevel = null) : Effect;

/// <summary>Changes to files. Planning them only reads, and may be done more than once.</summary>
internal sealed record FileEffect(Action<Planner> Plan) : Effect
{
    /// <summary>Whether it must wait until every task has run, even when the rest is built early.</summary>
    public bool IsLate { get; init; }

    /// <summary>Whether it writes the record, which is all that <c>--adopt</c> builds.</summary>
    public bool IsRecord { get; init; }

    /// <summary>Hashes all that a change by C# depends on. That of a step is hashed from the step.</summary>
    public Action<Digest>? AddTo { get; init; }
}

/// <summary>An effect that separates the file changes before it from those after it.</summary>
internal abstract record BarrierEffect : Effect;

internal sealed record CommitEffect : BarrierEffect;

internal record CommandEffect(Command Command) : BarrierEffect;

/// <summary>A command that keeps running. The build goes on once it is ready.</summary>
internal sealed record ServiceEffect(Command Command, OptionUse Use, Readiness Readiness) : CommandEffect(Command);

/// <summary>Tells the engine that a real build has come this far, with all before it done. A dry run passes over it.</summary>
internal sealed record ReachedEffect(Action Reached) : BarrierEffect;

/// <summary>Work that sprk cannot look into, such as a browser tab.</summary>
internal sealed record ActionEffect(string Description, Action Work) : BarrierEffect;

/// <summary>Thrown where a dry run cannot know how the run goes on.</summary>
internal sealed class DryRunStop : OperationCanceledException;
