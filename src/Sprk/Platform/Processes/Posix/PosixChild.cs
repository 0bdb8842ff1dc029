using System.IO.Pipes;

namespace Sprk.Platform;

/// <summary>A command on Linux or macOS.</summary>
internal sealed class PosixChild : ChildProcess
{
    private readonly PosixProcessTree tree;
    private readonly Launch launch;
    private readonly int id;

    public PosixChild(PosixProcessTree tree, string program, Launch launch)
    {
        this.tree = tree;
        this.launch = launch;
        var output = launch.Output is null ? null : new AnonymousPipeServerStream(PipeDirection.In);
        var error = launch.Error is null ? null : new AnonymousPipeServerStream(PipeDirection.In);
        try
        {
            var input = launch.HasNoInput ? PosixSpawn.Nowhere : launch.Input?.Descriptor ?? PosixSpawn.Inherited;
            id = tree.Spawn(program, launch, [input, WritingEnd(output), WritingEnd(error)]);
        }
        catch
        {
            output?.Dispose();
            error?.Dispose();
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

    public override Stream? Output { get; }

    public override Stream? Error { get; }

    public static bool Detach(string program, Launch launch, TimeSpan timeToFail)
    {
        int[] streams = [PosixSpawn.Nowhere, PosixSpawn.Nowhere, PosixSpawn.Nowhere];
        var id = PosixSpawn.Start(program, launch with { IsDetached = true }, streams);
        var status = 0;
        var waiter = new Thread(() => status = Posix.Wait(id)) { IsBackground = true };
        waiter.Start();
        return !waiter.Join(timeToFail) || status == 0;
    }

    public override int Wait(Interruption interruption)
    {
        int status;
        using (var probe = interruption.IsListening ? new GroupSignalProbe(launch) : null)
        using (interruption.Forward(signal => _ = Posix.kill(id, signal), probe))
        {
            if (probe is not null && !Posix.EndsWithin(id, GroupSignalProbe.StartAfterMilliseconds))
                probe.Start();
            status = Posix.Wait(id);
            tree.Forget(id);
        }

        interruption.EndCommandsIfAsked();
        return status;
    }

    private static int WritingEnd(AnonymousPipeServerStream? pipe) =>
        pipe is null ? PosixSpawn.Inherited : (int)pipe.ClientSafePipeHandle.DangerousGetHandle();
}
