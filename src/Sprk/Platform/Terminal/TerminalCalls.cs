using System.Runtime.InteropServices;

namespace Sprk.Platform;

/// <summary>Questions about the standard streams, by their numbers: 0 is input, 1 is output and 2 is error.</summary>
internal static partial class TerminalCalls
{
    private const int MostSettingsBytes = 256;
    private const int Rows = 0;
    private const int Columns = 1;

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
        var columns = OperatingSystem.IsWindows() ? Console.WindowWidth : WindowSize(descriptor, Columns);
        return columns > 0 ? columns : null;
    }

    /// <summary>The number of rows, or null if the terminal does not say.</summary>
    public static int? Height(int descriptor)
    {
        var rows = OperatingSystem.IsWindows() ? Console.WindowHeight : WindowSize(descriptor, Rows);
        return rows > 0 ? rows : null;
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

    // Console knows the size too, but asking it switches the terminal to keypad mode for good.
    private static int WindowSize(int descriptor, int dimension)
    {
        var request = OperatingSystem.IsMacOS() ? MacNumbers.GetWindowSize : 0x5413u;
        Span<ushort> size = stackalloc ushort[4];
        var isAppleArm = OperatingSystem.IsMacOS() && RuntimeInformation.ProcessArchitecture == Architecture.Arm64;
        var status = isAppleArm ? IoctlOnStack(descriptor, request, 0, 0, 0, 0, 0, 0, size) : ioctl(descriptor, request, size);
        return status == 0 ? size[dimension] : 0;
    }

    // Apple's ARM convention passes variadic arguments on the stack, so six fillers use up the registers.
    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int IoctlOnStack(
        int descriptor,
        nuint request,
        nint x2,
        nint x3,
        nint x4,
        nint x5,
        nint x6,
        nint x7,
        Span<ushort> size
    );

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
