using System.Collections.Concurrent;
using Sprk.Arguments;
using Sprk.Diagnostics;

namespace Sprk.Running;

/// <summary>
/// Content normally sees the state that later tasks set. When a step such as <c>@read</c> has it built early, it cannot.
/// This class warns when a later task then changes a value that such content has already used.
/// </summary>
internal sealed class EarlyReads(Run run)
{
    // Concurrent, because files are filled in parallel.
    private ConcurrentDictionary<string, Read>? reads = run.Top == run ? null : [];
    private string? forcingStep;

    public void During(string step, Action build)
    {
        reads ??= [];
        forcingStep = step;
        try
        {
            build();
        }
        finally
        {
            forcingStep = null;
        }
    }

    /// <summary>Notes that a hole takes state which its own task has not set.</summary>
    public void Note(string name, OptionUse reader)
    {
        if (run.Top.EarlyReads.forcingStep is { } step)
            reads!.TryAdd(name, new(reader, step));
    }

    public void BeforeSet(string name, object? value, Frame setter)
    {
        if (reads is null || !reads.TryRemove(name, out var read))
            return;
        var isSetByReader = read.Reader == setter.Use || read.Reader == setter.Task.Use;
        if (isSetByReader)
            return;
        if (Equals(run.State.Values.ValueOrNull(name), value))
            return;
        var reader = read.Reader.Process.Key ?? "an earlier task";
        run.Warn(
            new(
                Codes.EarlyRead,
                $"{reader} has used '{name}' already, since {read.ForcingStep} needed its work to be done",
                setter.Place,
                $"set '{name}' before {reader} runs, with @needs or by the order of the options"
            )
        );
    }

    private sealed record Read(OptionUse Reader, string ForcingStep);
}
