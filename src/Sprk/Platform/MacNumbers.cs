namespace Sprk.Platform;

/// <summary>The numbers for errors, processes and the terminal in which macOS differs from Linux.</summary>
internal static class MacNumbers
{
    // Errors.
    public const int WouldBlock = 35;
    public const int TooManyLinks = 62;

    // Signals.
    public const int TerminalStop = 18;
    public const int Continue = 19;

    // For posix_spawn.
    public const int NewSession = 0x400;

    // For tcflush and ioctl.
    public const int InputQueue = 1;
    public const uint GetWindowSize = 0x40087468;
}
