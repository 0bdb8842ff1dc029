using Sprk.Platform;
using Sprk.Surroundings;

namespace Sprk.Running;

/// <summary>The one place where exceptions become messages.</summary>
internal static class Failures
{
    /// <summary>Shows a failure, and returns the exit status for it.</summary>
    public static int Report(Exception failure, RunEnvironment environment, Reporter reporter)
    {
        var interruption = environment.Interruption;
        var isCancelled = failure is OperationCanceledException || interruption.Token.IsCancellationRequested;
        if (interruption.Signal != 0 && isCancelled)
        {
            // A terminal has echoed ^C on the line.
            var newLine = environment.Error.IsTerminal && interruption.Signal == Posix.Interrupt ? "\n" : "";
            IgnoreStreamErrors(() => reporter.Tell($"{newLine}{reporter.Command}: interrupted"));
            return 128 + interruption.Signal;
        }

        var faults = SprkException.From(failure).Faults;
        IgnoreStreamErrors(() => faults.Where(fault => !fault.IsQuiet).ToList().ForEach(reporter.Show));
        return faults[0].Status;
    }

    public static void IgnoreStreamErrors(Action write)
    {
        try
        {
            write();
        }
        catch (Exception failure) when (failure is IOException or ObjectDisposedException or NotSupportedException)
        {
            // The streams are broken, so only the exit status can report the failure.
        }
    }
}
