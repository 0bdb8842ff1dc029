using System.Buffers;
using System.Numerics;
using System.Text.RegularExpressions;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>What a scalar means, and how to spell a text so that readers of both YAML 1.1 and 1.2 get that text.</summary>
internal static partial class YamlScalars
{
    private const string StandardTags = "tag:yaml.org,2002:";

    private static readonly SearchValues<char> FlowSyntax = SearchValues.Create(",[]{}?:");

    public static bool IsNull(string plain) => plain is "" or "~" or "null" or "Null" or "NULL";

    /// <summary>Whether some reader takes this for something other than text when it has no quotes.</summary>
    public static bool IsTyped(string plain) =>
        IsNull(plain) || TypedWord().IsMatch(plain) || Number().IsMatch(plain) || Time().IsMatch(plain);

    /// <summary>The kind of a scalar that is a boolean or a number.</summary>
    public static ValueKind? KindOf(YamlNode node)
    {
        if (node.Kind != YamlKind.Plain || node.Tag is not null)
            return null;
        if (IsBoolean(node.Value))
            return ValueKind.Boolean;
        return Number().IsMatch(node.Value) ? Values.TypeOf(0) : null;
    }

    /// <summary>A text that is the same for two scalars if they are one value to every reader.</summary>
    public static string Meaning(YamlNode node)
    {
        var value = node.Value;
        var tag = node.Tag;
        if (tag is StandardTags + "str" or "!")
            return "text " + value;
        var isStandard = tag is StandardTags + "int" or StandardTags + "bool" or StandardTags + "null";
        if (tag is not null && !isStandard)
            return $"!{tag} {value}";
        if (!isStandard && (node.Kind != YamlKind.Plain || !IsTyped(value)))
            return "text " + value;
        if (IsNull(value))
            return "null";
        if (IsBoolean(value))
            return value.ToLowerInvariant();
        var culture = CultureInfo.InvariantCulture;
        if (value is ['0', 'x', _, ..] && BigInteger.TryParse("0" + value[2..], NumberStyles.HexNumber, culture, out var hex))
            return "plain " + hex.ToString(culture);
        var isFraction = value.Contains('.') && !value.AsSpan().ContainsAny("eE_:");
        return "plain " + (isFraction ? value.TrimEnd('0') : value).TrimStart('+');
    }

    /// <summary>Spells a text on one line, with the quote that is asked for, or without if that is safe and allowed.</summary>
    public static string Spell(string text, char quote, bool alwaysQuotes, bool inFlow)
    {
        if (!alwaysQuotes && CanBePlain(text, inFlow))
            return text;
        if (quote == '\'' && !NeedsEscapes(text) && !text.Contains('\n'))
            return $"'{text.Replace("'", "''")}'";
        var quoted = new StringBuilder();
        foreach (var c in JsonText.Quote(text))
            quoted.Append(IsUnprintable(c) ? $"\\u{(int)c:x4}" : c.ToString());
        return quoted.ToString();
    }

    /// <summary>Spells a text as a <c>|</c> block, or returns null if that would hide or lose a part of it.</summary>
    public static string? SpellBlock(string text)
    {
        var body = text.EndsWith('\n') ? text[..^1] : text;
        var hasBlankEdge = body.Length == 0 || YamlText.IsBlank(body[0]) || YamlText.IsBlank(body[^1]);
        if (hasBlankEdge || NeedsEscapes(body.Replace('\t', ' ')))
            return null;
        return YamlText.Hang((body.Length == text.Length ? "|-\n" : "|\n") + body, 2);
    }

    public static bool NeedsEscapes(string text) => text.Any(c => c != '\n' && IsUnprintable(c));

    public static bool CanBePlain(string text, bool inFlow)
    {
        if (IsTyped(text) || NeedsEscapes(text) || text.Contains('\n') || char.IsWhiteSpace(text[0]) || char.IsWhiteSpace(text[^1]))
            return false;
        var isMarker = text.StartsWith("---", StringComparison.Ordinal) || text.StartsWith("...", StringComparison.Ordinal);
        var startsAsSyntax = isMarker || text is "-" or ['-', ' ', ..] || "?:,[]{}#&*!|>'\"%@`".Contains(text[0]);
        var holdsSyntax = text.Contains(": ") || text.Contains(" #") || text[^1] == ':';
        return !startsAsSyntax && !holdsSyntax && !(inFlow && text.AsSpan().ContainsAny(FlowSyntax));
    }

    private static bool IsBoolean(string plain) => plain is "true" or "True" or "TRUE" or "false" or "False" or "FALSE";

    private static bool IsUnprintable(char c) => char.IsControl(c) || c is '\u2028' or '\u2029' or '\uFEFF' or '\uFFFE' or '\uFFFF';

    [GeneratedRegex(
        @"\A(y|n|yes|no|on|off|true|false|null|<<|=|[-+]?\.(inf|nan))\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TypedWord();

    [GeneratedRegex(@"\A[-+]?(0[xX][0-9a-fA-F_]+|0[oObB][0-9_]+|([0-9][0-9_]*(\.[0-9_]*)?|\.[0-9_]+)([eE][-+]?[0-9]+)?)\z")]
    private static partial Regex Number();

    [GeneratedRegex(@"\A([-+]?[0-9][0-9_]*(:[0-5]?[0-9])+(\.[0-9_]*)?|[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}([Tt \t][-+0-9:.Z \t]+)?)\z")]
    private static partial Regex Time();
}
