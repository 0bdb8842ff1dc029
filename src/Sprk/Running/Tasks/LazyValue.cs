using System.Runtime.ExceptionServices;
using Sprk.Diagnostics;
using Sprk.Syntax;

namespace Sprk.Running;

/// <summary>The value of a first-column <c>@read</c>, or of a line that uses one. It is worked out once, at first use.</summary>
internal sealed class LazyValue(LazyValues owner, Step step, Func<object?> compute)
{
    private bool hasBegun;
    private bool isKnown;
    private object? value;

    // Some callers pass over a failure and meet it again later, which must not run the program twice.
    private ExceptionDispatchInfo? failure;

    /// <summary>The value that a stored one stands for.</summary>
    public static object? Resolve(object? stored) => stored is LazyValue lazy ? lazy.Get() : stored;

    private object? Get()
    {
        lock (owner.Gate)
        {
            if (!owner.Admits())
                return null;
            failure?.Throw();
            if (isKnown)
                return value;
            if (hasBegun)
                throw new SprkException(Codes.Cycle, $"the value of this @{step.Directive.Name} depends on itself", step.Place);
            Compute();
            return value;
        }
    }

    private void Compute()
    {
        hasBegun = true;
        try
        {
            value = compute();
            isKnown = true;
        }
        catch (OperationCanceledException)
        {
            // A tidy may still ask for it.
            hasBegun = false;
            throw;
        }
        catch (Exception caught)
        {
            failure = ExceptionDispatchInfo.Capture(SprkException.From(caught, step.Place));
            failure.Throw();
        }
    }
}
