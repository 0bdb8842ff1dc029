using Sprk.Arguments;
using Sprk.Commands;
using Sprk.Diagnostics;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>
/// A command that keeps running while the tasks that need it do their work. It has a process tree of its own, which the
/// terminal's signals do not reach, so that services can be stopped one by one.
/// </summary>
internal sealed class Service(Run run, OptionUse use, Readiness readiness, SourceRange place) : IDisposable
{
    private const int LongestPause = 100;

    private readonly ProcessTree tree = run.Environment.Interruption.NewSeparateTree();
    private PreparedCommand? prepared;
    private volatile bool hasMatchingLine;
    private volatile bool isStopping;
    private volatile bool isSpawned;
    private Thread? thread;

    private static System.Text.RegularExpressions.Regex Colours => field ??= Patterns.Parse("\e\\[[0-9;]*m", default);

    private string Name => TaskLabels.NameOf(use);

    /// <summary>Starts the command, and returns when it is ready.</summary>
    public void Start(Command command, Lane lane)
    {
        run.Lanes.TrackCommands();
        run.Environment.Interruption.Listen();
        run.Environment.Watch?.AddService(tree);
        run.Lanes.OutOfTurn(RefuseTakenPort);
        prepared = command.Prepare();
        run.Narrator?.CommandStarts(command.Describe(prepared), command.Scope.Task);
        var output = run.Labels.Open(use, run.Environment.Output);
        var error = run.Labels.Open(use, run.Environment.Error);
        if (readiness.Line is not null)
        {
            SearchUntilMatch(output, readiness.Line);
            SearchUntilMatch(error, readiness.Line);
        }

        var launch = prepared.Launch with { Output = output, Error = error, HasNoInput = true, IsDetached = true, Tree = tree };
        thread = new(() => RunToEnd(launch)) { IsBackground = true };
        thread.Start();
        run.Lanes.WithoutJob(lane, () => run.Lanes.OutOfTurn(AwaitReady));
    }

    /// <summary>Ends it, with all that it has started.</summary>
    public void Dispose()
    {
        isStopping = true;
        do
        {
            tree.End(Posix.Terminate, ProcessTree.Grace);
        } while (thread?.Join(LongestPause) == false);
        prepared?.Dispose();
        tree.Dispose();
    }

    // An old server on the port would pass for this one, and the tasks would test the wrong program.
    private void RefuseTakenPort()
    {
        var port = readiness.Port ?? (readiness.Url is { IsLoopback: true } url ? url.Port : null);
        if (port is not null && NetworkProbe.IsListening(port.Value, run.Cancellation))
            throw new SprkException(
                Codes.NotReady,
                $"port {port} is in use already, so the service '{Name}' was not started",
                readiness.Place,
                "stop the program that has it, or choose another port"
            );
    }

    private void SearchUntilMatch(LabelledLines lines, System.Text.RegularExpressions.Regex pattern) =>
        lines.OnLine = line =>
        {
            if (pattern.IsMatch(Colours.Replace(line, "")))
                hasMatchingLine = true;
            if (hasMatchingLine)
                lines.OnLine = null;
        };

    // Whatever ends the service before the run does is a failure of the run.
    private void RunToEnd(Launch launch)
    {
        SprkException failure;
        try
        {
            using var unsignalled = new Interruption(ownsSignals: false, CancellationToken.None);
            var status = Child.Run(launch, unsignalled, whenStarted: () => isSpawned = true);
            var hint = status == 0 ? "a service's last command must stay in the foreground" : null;
            var fault = new Fault(Codes.CommandFailed, $"the service '{Name}' ended with exit status {status}", place, hint);
            failure = new(fault with { Status = status == 0 ? 1 : status });
        }
        catch (Exception cause)
        {
            failure = SprkException.From(cause, place);
        }

        try
        {
            launch.Output!.Dispose();
            launch.Error!.Dispose();
        }
        catch (Exception cause)
        {
            failure = SprkException.From(cause, place);
        }

        if (!isStopping && !run.Cleanups.HasBegun)
            run.Lanes.Stop(failure);
    }

    private void AwaitReady()
    {
        var deadline = Environment.TickCount64 + readiness.Seconds * 1000L;
        var pause = 1;
        while (WhatIsMissing() is { } missing)
        {
            if (Environment.TickCount64 >= deadline)
                throw new SprkException(
                    Codes.NotReady,
                    $"the service '{Name}' was not ready within {readiness.Seconds} s: {missing}",
                    readiness.Place,
                    "if it only needs longer, give it more with --within SECONDS"
                );
            run.Cancellation.WaitHandle.WaitOne(pause);
            run.Cancellation.ThrowIfCancellationRequested();
            pause = Math.Min(pause * 2, LongestPause);
        }
    }

    private string? WhatIsMissing()
    {
        if (!isSpawned)
            return "it has not started";
        if (readiness.Line is not null && !hasMatchingLine)
            return $"no line of its output matches {readiness.Line}";
        if (readiness.Port is { } port && !NetworkProbe.IsListening(port, run.Cancellation))
            return $"nothing listens on port {port}";
        if (readiness.Url is not { } url)
            return null;
        return NetworkProbe.StatusOf(url, run.Cancellation) switch
        {
            null => $"{url} does not answer",
            >= 200 and < 400 => null,
            var status => $"{url} answers with status {status}",
        };
    }
}
