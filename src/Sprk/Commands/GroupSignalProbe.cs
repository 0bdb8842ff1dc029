using System.IO.Pipes;

namespace Sprk.Commands;

/// <summary>
/// Tells a signal sent to sprk alone from one sent to its whole process group, which the command has then had already.
/// </summary>
/// <remarks>
/// .NET does not say who sent a signal. So once a command has run for a moment, an idle <c>cat</c> joins the group: if the
/// signal ends that too, it went to the group.
/// </remarks>
internal sealed class GroupSignalProbe(Launch command) : IDisposable
{
    public const int StartAfterMilliseconds = 15;

    private const int WaitMilliseconds = 50;

    private readonly Launch launch = new(["cat"], "/", command.Environment);
    private readonly Lock gate = new();
    private AnonymousPipeServerStream? pipe;
    private int id;
    private long lastSeen = long.MinValue;

    public bool AlsoGot(int signal)
    {
        lock (gate)
        {
            // "timeout" signals its child and then the group, so sprk gets two signals for one.
            if (Environment.TickCount64 < lastSeen + WaitMilliseconds)
                return true;
            if (id == 0)
                return signal is Posix.Interrupt or Posix.Quit && Posix.IsInForeground();
            for (var waited = 0; waited < WaitMilliseconds; waited += 2, Thread.Sleep(2))
            {
                if (Posix.TryWait(id, hang: false) is not { } status)
                    continue;
                (id, lastSeen) = (0, Environment.TickCount64);
                Start();
                return status == 128 + signal;
            }

            return false;
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            pipe?.Dispose();
            if (id != 0 && Posix.kill(id, Posix.Kill) == 0)
                Posix.Wait(id);
        }
    }

    public void Start()
    {
        lock (gate)
        {
            if ((Posix.CanRun("/bin/cat") ? "/bin/cat" : launch.Locate()) is not { } program)
                return;

            // It reads a pipe that only sprk can write, so it ends even if sprk is killed.
            pipe?.Dispose();
            pipe = new(PipeDirection.Out);
            try
            {
                id = Posix.Spawn(
                    program,
                    launch,
                    [(int)pipe.ClientSafePipeHandle.DangerousGetHandle(), Posix.Nowhere, Posix.Nowhere]
                );
            }
            catch (SprkException)
            {
                // Without it, being in a terminal's foreground is the sign.
            }
        }
    }
}
