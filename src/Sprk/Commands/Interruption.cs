using System.Runtime.InteropServices;

namespace Sprk.Commands;

/// <summary>
/// Turns signals, or a caller's cancellation, into the end of a run, and passes them on to the command that is running.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private readonly List<IDisposable> registrations = [];
    private readonly Lock gate = new();
    private readonly bool ownsSignals;
    private CancellationTokenSource source = new();
    private Forwarding? forwarding;

    public Interruption(bool ownsSignals, CancellationToken cancellation)
    {
        this.ownsSignals = ownsSignals;
        if (cancellation.CanBeCanceled)
            registrations.Add(cancellation.Register(() => Receive(Posix.Interrupt, isSignal: false)));
    }

    public CancellationToken Token => source.Token;

    public bool IsListening { get; private set; }

    /// <summary>The first signal that came, or 0.</summary>
    public int Signal { get; private set; }

    /// <summary>Starts to catch signals. Until a run has something to protect, they may simply end it.</summary>
    public void Listen()
    {
        if (!ownsSignals || IsListening)
            return;
        IsListening = true;
        Catch(PosixSignal.SIGINT, Posix.Interrupt);
        Catch(PosixSignal.SIGTERM, Posix.Terminate);
        Catch(PosixSignal.SIGHUP, Posix.Hangup);
        Catch(PosixSignal.SIGQUIT, Posix.Quit);

        // Caught, a write past the size limit fails like any other and is rolled back.
        if (!OperatingSystem.IsWindows())
            registrations.Add(PosixSignalRegistration.Create((PosixSignal)Posix.FileTooLarge, context => context.Cancel = true));
    }

    /// <summary>Lets work go on after an interruption, until the next one.</summary>
    public void Resume()
    {
        lock (gate)
            source = source.IsCancellationRequested ? new() : source;
    }

    /// <summary>Passes signals to a child until the result is disposed.</summary>
    public IDisposable Forward(Action<int> send, Witness? witness)
    {
        lock (gate)
        {
            forwarding = new(this, send, witness);
            if (source.IsCancellationRequested)
                send(Signal == Posix.Interrupt && !ownsSignals ? Posix.Terminate : Signal);
            return forwarding;
        }
    }

    public void Dispose() => registrations.ForEach(registration => registration.Dispose());

    private void Catch(PosixSignal name, int signal) => registrations.Add(PosixSignalRegistration.Create(name, context =>
            {
                context.Cancel = true;
                Receive(signal, isSignal: true);
            }));

    private void Receive(int signal, bool isSignal)
    {
        CancellationTokenSource current;
        lock (gate)
        {
            Signal = Signal == 0 ? signal : Signal;
            current = source;
        }

        current.Cancel();
        lock (gate)
        {
            if (forwarding is { } child && !(isSignal && child.Witness?.AlsoGot(signal) == true))
                child.Send(isSignal ? signal : Posix.Terminate);
        }
    }

    private sealed record Forwarding(Interruption Owner, Action<int> Send, Witness? Witness) : IDisposable
    {
        public void Dispose()
        {
            lock (Owner.gate)
                Owner.forwarding = null;
        }
    }
}
