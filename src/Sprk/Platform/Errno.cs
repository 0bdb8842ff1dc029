using System.Runtime.InteropServices;

namespace Sprk.Platform;

/// <summary>The error numbers of the C library on Linux and macOS.</summary>
internal static class Errno
{
    public const int NoEntry = 2;
    public const int Interrupted = 4;
    public const int NotAProgram = 8;
    public const int CrossDevice = 18;
    public const int NotAFolder = 20;
    public const int BrokenPipe = 32;

    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : MacNumbers.WouldBlock;

    public static int TooManyLinks => OperatingSystem.IsLinux() ? 40 : MacNumbers.TooManyLinks;

    /// <summary>The error of the last call on this thread that was declared with <c>SetLastError</c>.</summary>
    public static int Last => Marshal.GetLastPInvokeError();

    public static string Describe(int number) => Marshal.GetPInvokeErrorMessage(number);
}
