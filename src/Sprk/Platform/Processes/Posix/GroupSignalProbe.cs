using System.IO.Pipes;

namespace Sprk.Platform;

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
    private const int PauseMilliseconds = 2;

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
                return signal is Posix.Interrupt or Posix.Quit && TerminalCalls.IsInForeground();
            for (var waited = 0; waited < WaitMilliseconds; waited += PauseMilliseconds)
            {
                if (Posix.TryWait(id, hang: false) is not { } status)
                {
                    Thread.Sleep(PauseMilliseconds);
                    continue;
                }

                id = 0;
                lastSeen = Environment.TickCount64;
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
            var program = Posix.CanRun("/bin/cat") ? "/bin/cat" : launch.Locate();
            if (program is null)
                return;

            // It reads a pipe that only sprk can write, so it ends even if sprk is killed.
            pipe?.Dispose();
            pipe = new(PipeDirection.Out);
            try
            {
                var input = (int)pipe.ClientSafePipeHandle.DangerousGetHandle();
                id = PosixSpawn.Start(program, launch, [input, PosixSpawn.Nowhere, PosixSpawn.Nowhere]);
            }
            catch (SprkException)
            {
                // Without cat, AlsoGot goes by whether sprk is in a terminal's foreground.
            }
        }
    }
}
