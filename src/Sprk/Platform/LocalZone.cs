using System.Runtime.InteropServices;

namespace Sprk.Platform;

/// <summary>The user's time zone. The framework knows only named ones, and takes a rule such as <c>TZ=CET-1</c> for UTC.</summary>
internal static unsafe partial class LocalZone
{
    // Where C's "struct tm" has the offset from UTC, on 64-bit Linux and macOS.
    private const int OffsetAt = 40;

    // The framework refuses a larger offset.
    private const int LargestOffsetMinutes = 14 * 60;

    public static TimeZoneInfo At(DateTimeOffset moment)
    {
        if (OperatingSystem.IsWindows() || !Environment.Is64BitProcess)
            return TimeZoneInfo.Local;
        var rule = Environment.GetEnvironmentVariable("TZ");
        if (rule is null || !rule.Any(char.IsDigit))
            return TimeZoneInfo.Local;
        var parts = stackalloc byte[128];
        if (localtime_r(moment.ToUnixTimeSeconds(), parts) == 0)
            return TimeZoneInfo.Local;
        var minutes = *(long*)(parts + OffsetAt) / 60;
        if (Math.Abs(minutes) > LargestOffsetMinutes)
            return TimeZoneInfo.Local;
        return TimeZoneInfo.CreateCustomTimeZone(rule, TimeSpan.FromMinutes(minutes), rule, rule);
    }

    [LibraryImport("libc")]
    private static partial nint localtime_r(in long seconds, byte* parts);
}
