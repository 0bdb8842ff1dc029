using System.Runtime.InteropServices;

namespace Sprk.Platform;

/// <summary>
/// Turns signals, or a caller's cancellation, into the end of a run, and passes them on to the commands that are running.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private readonly List<IDisposable> registrations = [];
    private readonly List<Forwarding> forwardings = [];
    private readonly Lock gate = new();
    private readonly bool ownsSignals;
    private readonly Interruption? outer;
    private CancellationTokenSource source = new();

    // The run that is under way inside this one, and gets its signals.
    private Interruption? inner;

    // The signal that asks to end every process that the commands started, or 0.
    private volatile int endingSignal;

    public Interruption(bool ownsSignals, CancellationToken cancellation)
    {
        this.ownsSignals = ownsSignals;
        Commands = ProcessTree.Create(ownsProcess: ownsSignals);
        if (cancellation.CanBeCanceled)
            registrations.Add(cancellation.Register(() => Receive(Posix.Interrupt, isSignal: false)));
    }

    private Interruption(Interruption outer)
    {
        this.outer = outer;
        ownsSignals = outer.ownsSignals;
        IsListening = outer.IsListening;
        Commands = outer.Commands.Branch();
    }

    public CancellationToken Token => source.Token;

    /// <summary>The run's commands, and all that they have started.</summary>
    public ProcessTree Commands { get; }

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

        // When this signal is caught, a write past the size limit fails like any other and is rolled back.
        if (!OperatingSystem.IsWindows())
            registrations.Add(PosixSignalRegistration.Create((PosixSignal)Posix.FileTooLarge, context => context.Cancel = true));
    }

    /// <summary>After SIGTERM, SIGHUP or a cancellation, returns once all that the run's commands started has ended.</summary>
    public void EndCommandsIfAsked()
    {
        lock (gate)
        {
            // A command that is still running may take as long as it needs. The last one to end comes here too.
            if (endingSignal == 0 || forwardings.Count > 0)
                return;
        }

        Commands.End(endingSignal, ProcessTree.Grace);
    }

    /// <summary>Ends the run from within, with no signal. The caller ends its commands.</summary>
    public void Cancel() => source.Cancel();

    /// <summary>A tree for commands that no signal is passed on to.</summary>
    public ProcessTree NewSeparateTree() => ProcessTree.Create(ownsProcess: ownsSignals);

    /// <summary>
    /// A fresh start for one of several runs in a row. It gets this one's signals until it is disposed, and its commands are
    /// also this one's.
    /// </summary>
    public Interruption NewInner()
    {
        Listen();
        lock (gate)
        {
            inner = new(this);
            if (Signal != 0)
                inner.Receive(Signal, isSignal: false);
            return inner;
        }
    }

    /// <summary>Lets work go on after an interruption, until the next one.</summary>
    public void Resume()
    {
        EndCommandsIfAsked();
        lock (gate)
        {
            endingSignal = 0;
            if (source.IsCancellationRequested)
                source = new();
        }
    }

    /// <summary>Passes signals to a child until the result is disposed.</summary>
    public IDisposable Forward(Action<int> send, GroupSignalProbe? probe)
    {
        lock (gate)
        {
            var forwarding = new Forwarding(this, send, probe);
            forwardings.Add(forwarding);
            if (source.IsCancellationRequested)
                send(Signal == 0 || !ownsSignals ? Posix.Terminate : Signal);
            return forwarding;
        }
    }

    public void Dispose()
    {
        EndCommandsIfAsked();
        if (outer is not null)
        {
            lock (outer.gate)
                outer.inner = null;
        }

        registrations.ForEach(registration => registration.Dispose());
        Commands.Dispose();
    }

    private void Catch(PosixSignal name, int signal)
    {
        void Handle(PosixSignalContext context)
        {
            context.Cancel = true;
            Receive(signal, isSignal: true);
        }

        registrations.Add(PosixSignalRegistration.Create(name, Handle));
    }

    private void Receive(int signal, bool isSignal)
    {
        var passedOn = isSignal ? signal : Posix.Terminate;
        CancellationTokenSource current;
        Interruption? running;
        bool endsAll;
        lock (gate)
        {
            if (Signal == 0)
                Signal = signal;
            current = source;
            running = inner;
            endsAll = endingSignal == 0 && (passedOn is Posix.Terminate or Posix.Hangup);
            if (endsAll)
                endingSignal = passedOn;
        }

        current.Cancel();
        if (running is not null)
        {
            running.Receive(signal, isSignal);
            return;
        }

        lock (gate)
        {
            // The run may have ended its commands meanwhile, and gone on to its tidy steps.
            if (source != current)
                return;
            var groupHasIt = isSignal && forwardings.Count > 0 && forwardings[0].Probe?.AlsoGot(signal) == true;
            if (endsAll)
                Commands.Signal(passedOn, groupHasIt);
            else if (!groupHasIt)
                forwardings.ForEach(command => command.Send(passedOn));
        }
    }

    private sealed record Forwarding(Interruption Owner, Action<int> Send, GroupSignalProbe? Probe) : IDisposable
    {
        public void Dispose()
        {
            lock (Owner.gate)
                Owner.forwardings.Remove(this);
        }
    }
}
