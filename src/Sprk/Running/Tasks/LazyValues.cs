using Sprk.Syntax;

namespace Sprk.Running;

/// <summary>Makes a run's lazy values, and decides when they may be worked out.</summary>
internal sealed class LazyValues(Run run)
{
    private bool hasAny;
    private bool isProbing;
    private bool wasAskedFor;

    /// <summary>
    /// A lazy value may read a setting, and a setting's default may read a lazy value. With a lock for each, two threads that
    /// fill files could wait for each other.
    /// </summary>
    public Lock Gate { get; } = run.Groups.Gate;

    /// <summary>The first-column <c>@read</c> lines, by the names that a record keeps them under.</summary>
    public Dictionary<string, LazyValue> Reads { get; } = [];

    /// <summary>A value that will be worked out with the state, root and variables that the frame has now.</summary>
    public LazyValue Defer(Step step, Frame frame, Func<Scope, object?> compute)
    {
        hasAny = true;
        var scope = frame.BuildScope with { FrozenState = run.State.Values, NotesReads = false };
        return new(this, step, () => compute(scope));
    }

    /// <summary>The value of a line; or a lazy value, if it is a first-column line that reads one.</summary>
    public object? ValueOrLazy(Step step, Frame frame, Func<Scope, object?> compute)
    {
        if (!hasAny || !step.IsInFirstColumn)
            return compute(frame.CurrentScope);
        return TryWithout(() => compute(frame.CurrentScope), out var value) ? value : Defer(step, frame, compute);
    }

    /// <summary>Works something out, unless it turns out to read a lazy value. No program runs either way.</summary>
    public bool TryWithout(Func<object?> compute, out object? value)
    {
        lock (Gate)
        {
            isProbing = true;
            wasAskedFor = false;
            value = null;
            try
            {
                value = compute();
            }
            catch (SprkException) when (wasAskedFor)
            {
                // The null that stood in for the lazy value may be all that is wrong.
            }
            finally
            {
                isProbing = false;
            }

            return !wasAskedFor;
        }
    }

    /// <summary>Called when a lazy value is read. Returns whether it may be worked out; if not, it reads as null.</summary>
    public bool Admits()
    {
        wasAskedFor = true;
        return run.State.MayRunPrograms && !isProbing;
    }
}
