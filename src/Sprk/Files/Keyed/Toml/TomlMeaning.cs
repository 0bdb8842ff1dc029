using Sprk.Text;

namespace Sprk.Files;

/// <summary>Gives each value a text that is the same however the value is spelled, so that values can be compared.</summary>
internal static class TomlMeaning
{
    public static string Of(TomlNode value) =>
        TomlReader.Open(value) switch
        {
            TomlTable table => $"{{{string.Join(',', table.Children.Select(OfMember).Order(StringComparer.Ordinal))}}}",
            TomlArray array => $"[{string.Join(',', array.Items.Select(Of))}]",
            var scalar => OfScalar(((TomlLiteral)scalar).Text.ToString()),
        };

    /// <summary>Dates and times are of no kind that a hole has.</summary>
    public static ValueKind KindOf(TomlNode value) =>
        value switch
        {
            TomlTable or TomlLiteral { Text: ['{', ..] } => ValueKind.Object,
            TomlArray or TomlLiteral { Text: ['[', ..] } => ValueKind.List,
            TomlLiteral { Text: ['"' or '\'', ..] } => ValueKind.Text,
            TomlLiteral { Text: "true" or "false" } => ValueKind.Boolean,
            TomlLiteral literal when !IsMoment(literal.Text) => ValueKind.Number,
            _ => ValueKind.Unknown,
        };

    private static string OfMember(TomlNode member) => $"{JsonText.Quote(member.Name!)}={Of(member)}";

    private static string OfScalar(string text)
    {
        if (text[0] is '"' or '\'')
            return JsonText.Quote(TomlStrings.Decode(text));
        if (text is "true" or "false")
            return text;
        return IsMoment(text) ? OfMoment(text) : OfNumber(text.Replace("_", "").TrimStart('+'));
    }

    private static string OfNumber(string text)
    {
        if (text is ['0', 'x' or 'o' or 'b', ..])
        {
            var radix = text[1] switch
            {
                'x' => 16,
                'o' => 8,
                _ => 2,
            };
            return Convert.ToUInt64(text[2..], radix).ToString(CultureInfo.InvariantCulture);
        }

        if (text is "inf" or "-inf" or "nan" or "-nan")
            return text;
        if (text.AsSpan().ContainsAny(".eE"))
            return double.Parse(text, CultureInfo.InvariantCulture).ToString("R", CultureInfo.InvariantCulture) + "f";
        return text == "-0" ? "0" : text;
    }

    private static bool IsMoment(ReadOnlySpan<char> text) =>
        text.Contains(':') || (text is [_, _, _, _, '-', _, _, '-', ..] && char.IsAsciiDigit(text[3]));

    // Seconds may be left out, a fraction may end in zeros, and Z is the offset +00:00.
    private static string OfMoment(string written)
    {
        var text = written.ToUpperInvariant().Replace(' ', 'T');
        var colon = text.IndexOf(':');
        if (colon < 0)
            return text;
        var rest = text[(colon + 3)..];
        var zoneStart = rest.AsSpan().IndexOfAny("Z+-");
        var zone = zoneStart < 0 ? "" : rest[zoneStart..];
        var seconds = rest[..^zone.Length];
        if (seconds.Contains('.'))
            seconds = seconds.TrimEnd('0').TrimEnd('.');
        return text[..(colon + 3)] + (seconds == ":00" ? "" : seconds) + (zone is "+00:00" or "-00:00" ? "Z" : zone);
    }
}
