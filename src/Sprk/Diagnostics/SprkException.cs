using Sprk.Diagnostics;

namespace Sprk;

/// <summary>A faulty tool definition or a failed step, with a stable code.</summary>
public sealed class SprkException : Exception
{
    internal SprkException(string code, string message, SourceRange place = default, string? hint = null)
        : this(new Fault(code, message, place, hint)) { }

    internal SprkException(params IReadOnlyList<Fault> faults) => Faults = faults;

    /// <summary>The code of the first fault, as <c>--explain</c> takes it.</summary>
    public string Code => Fault.Code;

    /// <summary>Every fault, with its place.</summary>
    public override string Message => string.Concat(Faults.Select(fault => FaultView.Show(fault, null, null))).TrimEnd();

    internal IReadOnlyList<Fault> Faults { get; }

    internal Fault Fault => Faults[0];

    /// <summary>The fault that an exception stands for, so that none reaches a user as a stack trace.</summary>
    internal static SprkException From(Exception exception, SourceRange place = default) =>
        exception switch
        {
            SprkException known => new([.. known.Faults.Select(fault => fault.WithDefaultPlace(place))]),
            IOException or UnauthorizedAccessException => Unexpected(Codes.Io, exception, place),
            System.Text.RegularExpressions.RegexMatchTimeoutException => new(
                Codes.Limit,
                "a regular expression took more than 2 s to match",
                place
            ),
            OutOfMemoryException => new(Codes.Limit, "out of memory", place),
            InsufficientExecutionStackException => new(Codes.Limit, "this is nested too deeply", place),
            _ => Unexpected(Codes.Failed, exception, place),
        };

    private static SprkException Unexpected(string code, Exception exception, SourceRange place)
    {
        var message = exception.Message.ReplaceLineEndings(" ");

        // The message of sprk's own exception says all there is, even if it passed through a call.
        var isOwn = exception.GetType().Assembly == typeof(SprkException).Assembly;
        if (!isOwn && ThrowSite.Of(exception) is { } site)
            message += $" ({exception.GetType().Name} {site})";
        else if (code == Codes.Failed)
            message += $" ({exception.GetType().Name})";
        return new(new Fault(code, message, place) { Cause = exception });
    }
}
