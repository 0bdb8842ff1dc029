using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>What must hold before a service counts as ready. With no condition, it is ready once it has started.</summary>
/// <param name="Place">The line that says so.</param>
internal sealed record Readiness(SourceRange Place)
{
    public const int DefaultSeconds = 60;

    public int? Port { get; init; }

    public Uri? Url { get; init; }

    /// <summary>What a line of its output must match.</summary>
    public System.Text.RegularExpressions.Regex? Line { get; init; }

    public int Seconds { get; init; } = DefaultSeconds;

    public static Readiness Of(ReadyWhen given, SourceRange place) =>
        new(place)
        {
            Port = given.Port is { } port ? PortOf(Values.Text(port), place) : null,
            Url = given.Url is { } url ? UrlOf(url, place) : null,
            Line = given.Line is { } line ? Patterns.Parse(line, place) : null,
            Seconds = given.Within is { } time ? SecondsOf(Values.Text(Math.Ceiling(time.TotalSeconds)), place) : DefaultSeconds,
        };

    public static int PortOf(string text, SourceRange place) =>
        int.TryParse(text, NumberStyles.None, null, out var port) && port is > 0 and <= ushort.MaxValue
            ? port
            : throw new SprkException(Codes.BadValue, $"'{text}' is not a port from 1 to 65535", place);

    public static int SecondsOf(string text, SourceRange place) =>
        int.TryParse(text, NumberStyles.None, null, out var seconds) && seconds > 0
            ? seconds
            : throw new SprkException(Codes.BadValue, $"'{text}' is not a whole number of seconds, 1 or more", place);

    public static Uri UrlOf(string text, SourceRange place)
    {
        if (Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme == Uri.UriSchemeHttp)
            return url;
        throw new SprkException(
            Codes.BadValue,
            $"'{text}' is not an address that starts with http://",
            place,
            "for https, use --port"
        );
    }
}
