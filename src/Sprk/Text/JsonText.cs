using System.Collections;

namespace Sprk.Text;

/// <summary>Writes values as JSON, escaping only what JSON requires; the framework's encoders always escape more.</summary>
internal static class JsonText
{
    public static string Of(object? value) => Of(value, null, "", " ");

    public static string Compact(object? value) => Of(value, null, "", "");

    /// <summary>One value a line, ending with a newline.</summary>
    public static string Indented(object? value) => Of(value, "  ", "\n", " ") + "\n";

    public static string Quote(string text)
    {
        var quoted = new StringBuilder(text.Length + 2).Append('"');
        for (var i = 0; i < text.Length; i++)
        {
            _ = text[i] switch
            {
                '"' or '\\' => quoted.Append('\\').Append(text[i]),
                '\n' => quoted.Append(@"\n"),
                '\r' => quoted.Append(@"\r"),
                '\t' => quoted.Append(@"\t"),
                _ when char.IsSurrogatePair(text, i) => quoted.Append(text[i]).Append(text[++i]),
                var c when c < ' ' || char.IsSurrogate(c) => quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}"),
                var c => quoted.Append(c),
            };
        }

        return quoted.Append('"').ToString();
    }

    private static string Of(object? value, string? step, string newline, string space)
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        var inner = newline + step;
        string Wrap(char open, List<string> parts, char close) =>
            parts.Count == 0
                ? $"{open}{close}"
                : $"{open}{inner}{string.Join("," + (step is null ? space : inner), parts)}{newline}{close}";
        return value switch
        {
            null => "null",
            double real when !double.IsFinite(real) => "null",
            bool or int or long or double or float or decimal or System.Numerics.BigInteger => Values.Text(value),
            DateTime time => Quote(time.ToString("s", CultureInfo.InvariantCulture)),
            IEnumerable<KeyValuePair<string, object?>> members => Wrap(
                '{',
                [.. members.Select(member => $"{Quote(member.Key)}:{space}{Of(member.Value, step, inner, space)}")],
                '}'
            ),
            IEnumerable items and not string => Wrap(
                '[',
                [
                    .. (items is ICollection ? items.Cast<object?>() : Values.AsList(items)!).Select(item =>
                        Of(item, step, inner, space)
                    ),
                ],
                ']'
            ),
            _ => Quote(Values.Text(value)),
        };
    }
}
