using System.Runtime.InteropServices;

namespace Sprk.Platform;

/// <summary>Reads the terminal itself. Console would swallow the marks around a paste, and leave keypad mode on.</summary>
internal sealed partial class PosixKeySource : KeySource
{
    private const int PauseMilliseconds = 100;

    private readonly Decoder decoder = Encoding.UTF8.GetDecoder();
    private readonly Queue<char> decoded = new();
    private byte[]? before;

    public override bool PassesPasteMarks => true;

    private static bool IsMac => OperatingSystem.IsMacOS();

    /// <summary>Changes a copy of a <c>struct termios</c> so that keys come one by one, unseen.</summary>
    public static byte[] ForSingleKeys(byte[] original, bool isMac)
    {
        const uint Echo = 0x8;
        var wholeLines = isMac ? 0x100u : 0x2u;
        var extendedKeys = isMac ? 0x400u : 0x8000u;
        byte[] settings = [.. original];
        var localFlags = settings.AsSpan(isMac ? 24 : 12);
        BitConverter.TryWriteBytes(localFlags, BitConverter.ToUInt32(localFlags) & ~(Echo | wholeLines | extendedKeys));

        // A read returns after a tenth of a second without a key, so that an interruption is noticed.
        var controls = settings.AsSpan(isMac ? 32 : 17);
        var leastBytes = isMac ? 16 : 6;
        var tenthsToWait = isMac ? 17 : 5;
        controls[leastBytes] = 0;
        controls[tenthsToWait] = 1;

        // Ctrl-Z comes as a key, so that the terminal can be put back before the job stops.
        const int SuspendKey = 10;
        controls[SuspendKey] = isMac ? byte.MaxValue : byte.MinValue;
        return settings;
    }

    public override void Open()
    {
        before = TerminalCalls.ReadSettings();
        if (before is not null)
            TerminalCalls.ApplySettings(ForSingleKeys(before, IsMac));
    }

    public override void Close() => TerminalCalls.ApplySettings(before);

    public override int Read()
    {
        Span<byte> one = stackalloc byte[1];
        Span<char> characters = stackalloc char[4];
        while (decoded.Count == 0)
        {
            var count = read(0, one, 1);
            if (count < 0)
                return AfterError(Errno.Last);
            if (count == 0)
                return TerminalCalls.IsAttachedTo(0) ? Nothing : Closed;
            var length = decoder.GetChars(one, characters, flush: false);
            foreach (var character in characters[..length])
                decoded.Enqueue(character);
        }

        return decoded.Dequeue();
    }

    public override void DiscardWaiting()
    {
        var inputQueue = IsMac ? MacNumbers.InputQueue : 0;
        _ = tcflush(0, inputQueue);
    }

    public override void Suspend()
    {
        const int OwnGroup = 0;
        var terminalStop = IsMac ? MacNumbers.TerminalStop : 20;
        _ = kill(OwnGroup, terminalStop);

        // Another thread may take the signal, so this one could get ahead of the stop.
        Thread.Sleep(PauseMilliseconds);
    }

    private static int AfterError(int error)
    {
        if (error != Errno.Interrupted && error != Errno.WouldBlock)
            return Closed;
        Thread.Sleep(PauseMilliseconds);
        return Nothing;
    }

    [LibraryImport("libc", SetLastError = true)]
    private static partial nint read(int descriptor, Span<byte> bytes, nint count);

    [LibraryImport("libc")]
    private static partial int tcflush(int descriptor, int queue);

    [LibraryImport("libc")]
    private static partial int kill(int process, int signal);
}
