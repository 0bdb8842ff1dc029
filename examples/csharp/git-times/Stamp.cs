using System.Globalization;

namespace GitTimes;

/// <summary>A time to the nanosecond, which is finer than <see cref="DateTime"/> holds.</summary>
internal readonly record struct Stamp(long Seconds, int Nanoseconds)
{
    public DateTime Utc =>
        DateTime.UnixEpoch.AddTicks((Seconds * TimeSpan.TicksPerSecond) + (Nanoseconds / TimeSpan.NanosecondsPerTick));

    public static Stamp Of(DateTime utc) =>
        new(new DateTimeOffset(utc).ToUnixTimeSeconds(), (int)(utc.Ticks % TimeSpan.TicksPerSecond * TimeSpan.NanosecondsPerTick));

    public static Stamp? Parse(ReadOnlySpan<char> text) =>
        text.Length == 30
        && text[19] == '.'
        && text[^1] == 'Z'
        && DateTime.TryParseExact(
            $"{text[..19]}.0000000Z",
            "O",
            CultureInfo.InvariantCulture,
            DateTimeStyles.RoundtripKind,
            out var whole
        )
        && int.TryParse(text[20..^1], NumberStyles.None, CultureInfo.InvariantCulture, out var nanoseconds)
            ? Of(whole) with
            {
                Nanoseconds = nanoseconds,
            }
            : null;

    public bool IsAfter(Stamp other) => (Seconds, Nanoseconds).CompareTo((other.Seconds, other.Nanoseconds)) > 0;

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Utc:s}.{Nanoseconds:D9}Z");
}
