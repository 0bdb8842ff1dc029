using System.IO.Pipes;
using Microsoft.Win32.SafeHandles;

namespace Sprk.Platform;

/// <summary>A command on Windows. If sprk is killed while it runs, it ends too, with all that it has started.</summary>
internal sealed class WindowsChild : ChildProcess
{
    private readonly SafeProcessHandle process;

    public WindowsChild(string program, Launch launch)
    {
        var output = launch.Output is null ? null : new AnonymousPipeServerStream(PipeDirection.In);
        var error = launch.Error is null ? null : new AnonymousPipeServerStream(PipeDirection.In);
        try
        {
            using var nowhere = launch.HasNoInput ? WindowsSpawn.OpenNowhere() : null;
            var input = nowhere?.DangerousGetHandle() ?? launch.Input?.Descriptor ?? WindowsSpawn.OwnStream(0);
            Job.KillWhenClosed(true);
            process = WindowsSpawn.Start(program, launch, [input, WritingEnd(output, 1), WritingEnd(error, 2)], Job);
        }
        catch
        {
            output?.Dispose();
            error?.Dispose();
            Job.Dispose();
            throw;
        }
        finally
        {
            output?.ClientSafePipeHandle.Dispose();
            error?.ClientSafePipeHandle.Dispose();
        }

        Output = output;
        Error = error;
    }

    /// <summary>Holds it and its descendants. The tree closes it, since they may outlive the command.</summary>
    public WindowsJob Job { get; } = new();

    public override Stream? Output { get; }

    public override Stream? Error { get; }

    public override bool HasLeftNothing => Job.IsEmpty;

    public static bool Detach(string program, Launch launch, TimeSpan timeToFail)
    {
        using var device = WindowsSpawn.OpenNowhere();
        var nowhere = device.DangerousGetHandle();
        using var process = WindowsSpawn.Start(program, launch with { IsDetached = true }, [nowhere, nowhere, nowhere], job: null);
        return WindowsSpawn.Wait(process, timeToFail) is null or 0;
    }

    public override int Wait(Interruption interruption)
    {
        // A Ctrl-C from before its start has not reached it.
        if (interruption.Token.IsCancellationRequested)
            Kill(Posix.Interrupt);
        int status;
        using (interruption.Forward(Receive, probe: null))
            status = WindowsSpawn.Wait(process, Timeout.InfiniteTimeSpan) ?? 1;

        // What it has left running is a daemon, which may outlive sprk.
        Job.KillWhenClosed(false);
        interruption.EndCommandsIfAsked();
        return status;
    }

    public override void Dispose()
    {
        process.Dispose();
        base.Dispose();
    }

    private static nint WritingEnd(AnonymousPipeServerStream? pipe, int descriptor) =>
        pipe?.ClientSafePipeHandle.DangerousGetHandle() ?? WindowsSpawn.OwnStream(descriptor);

    // The console sends Ctrl-C and Ctrl-Break to the command itself.
    private void Receive(int signal)
    {
        if (signal is not (Posix.Interrupt or Posix.Quit))
            Kill(signal);
    }

    private void Kill(int signal)
    {
        Job.Kill(128 + signal);
        WindowsSpawn.Kill(process, 128 + signal);
    }
}
