using Sprk.Commands;

namespace Sprk.Surroundings;

/// <summary>
/// Has the terminal pass on single keys without echo, and then puts it back, so that a later command finds it as it was.
/// </summary>
internal sealed class KeyMode : IDisposable
{
    private const int MostSettingsBytes = 256;

    // The framework sets the terminal up at its first read and then believes that it stays so. Later questions need those
    // settings again.
    private static byte[]? forKeys;

    private readonly byte[]? before = Current();

    public KeyMode()
    {
        _ = Console.KeyAvailable;
        Apply(forKeys ??= Current());
    }

    public void Dispose() => Apply(before);

    private static byte[]? Current()
    {
        var settings = new byte[MostSettingsBytes];
        return !OperatingSystem.IsWindows() && Posix.tcgetattr(0, settings) == 0 ? settings : null;
    }

    private static void Apply(byte[]? settings) => _ = settings is null ? 0 : Posix.tcsetattr(0, 0, settings);
}
