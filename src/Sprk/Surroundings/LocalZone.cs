using System.Runtime.InteropServices;

namespace Sprk.Surroundings;

/// <summary>The user's time zone. The framework knows only named ones, and takes a rule such as <c>TZ=CET-1</c> for UTC.</summary>
internal static unsafe partial class LocalZone
{
    // Where C's "struct tm" has the offset from UTC, on 64-bit Linux and macOS.
    private const int OffsetAt = 40;

    public static TimeZoneInfo At(DateTimeOffset moment)
    {
        if (
            OperatingSystem.IsWindows()
            || !Environment.Is64BitProcess
            || Environment.GetEnvironmentVariable("TZ") is not { } rule
            || !rule.Any(char.IsDigit)
        )
            return TimeZoneInfo.Local;
        var parts = stackalloc byte[128];
        return
            localtime_r(moment.ToUnixTimeSeconds(), parts) != 0
            && *(long*)(parts + OffsetAt) / 60 is >= -14 * 60 and <= 14 * 60 and var minutes
            ? TimeZoneInfo.CreateCustomTimeZone(rule, TimeSpan.FromMinutes(minutes), rule, rule)
            : TimeZoneInfo.Local;
    }

    [LibraryImport("libc")]
    private static partial nint localtime_r(in long seconds, byte* parts);
}
