namespace Sprk.Platform;

/// <summary>
/// Has the terminal pass on single keys without echo, and then puts it back, so that a later command finds it as it was.
/// </summary>
internal sealed class KeyMode : IDisposable
{
    // The framework sets the terminal up at its first read and then believes that it stays so. Later questions need those
    // settings again.
    private static byte[]? forKeys;

    private readonly byte[]? before = TerminalCalls.ReadSettings();

    public KeyMode()
    {
        _ = Console.KeyAvailable;
        forKeys ??= TerminalCalls.ReadSettings();
        TerminalCalls.ApplySettings(forKeys);
    }

    public void Dispose() => TerminalCalls.ApplySettings(before);
}
