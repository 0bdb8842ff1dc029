using System.Runtime.InteropServices;

namespace Sprk.Platform;

/// <summary>Questions about the standard streams, by their numbers: 0 is input, 1 is output and 2 is error.</summary>
internal static partial class TerminalCalls
{
    private const int MostSettingsBytes = 256;

    public static bool IsAttachedTo(int descriptor)
    {
        if (!OperatingSystem.IsWindows())
            return isatty(descriptor) == 1;
        return descriptor switch
        {
            0 => !Console.IsInputRedirected,
            1 => !Console.IsOutputRedirected,
            _ => !Console.IsErrorRedirected,
        };
    }

    /// <summary>The number of columns, or null if the terminal does not say.</summary>
    public static int? Width(int descriptor)
    {
        var columns = OperatingSystem.IsLinux() ? ColumnsOnLinux(descriptor) : Console.WindowWidth;
        return columns > 0 ? columns : null;
    }

    /// <summary>On Linux and macOS, whether keys such as Ctrl-C reach this process's group from a terminal.</summary>
    public static bool IsInForeground()
    {
        var group = Posix.getpgrp();
        return tcgetpgrp(0) == group || tcgetpgrp(1) == group || tcgetpgrp(2) == group;
    }

    /// <summary>The settings of the input's terminal, or null if there are none to read.</summary>
    public static byte[]? ReadSettings()
    {
        var settings = new byte[MostSettingsBytes];
        return !OperatingSystem.IsWindows() && tcgetattr(0, settings) == 0 ? settings : null;
    }

    public static void ApplySettings(byte[]? settings)
    {
        const int AtOnce = 0;
        if (settings is not null)
            _ = tcsetattr(0, AtOnce, settings);
    }

    private static int ColumnsOnLinux(int descriptor)
    {
        const int GetWindowSize = 0x5413;
        const int Columns = 1;
        Span<ushort> size = stackalloc ushort[4];
        return ioctl(descriptor, GetWindowSize, size) == 0 ? size[Columns] : 0;
    }

    [LibraryImport("libc")]
    private static partial int isatty(int descriptor);

    [LibraryImport("libc")]
    private static partial int tcgetattr(int descriptor, Span<byte> settings);

    [LibraryImport("libc")]
    private static partial int tcsetattr(int descriptor, int when, ReadOnlySpan<byte> settings);

    [LibraryImport("libc")]
    private static partial int ioctl(int descriptor, nuint request, Span<ushort> size);

    [LibraryImport("libc")]
    private static partial int tcgetpgrp(int descriptor);
}
