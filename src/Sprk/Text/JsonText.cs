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
            var c = text[i];
            if (char.IsSurrogatePair(text, i))
            {
                quoted.Append(text, i, 2);
                i++;
            }
            else if (EscapeOf(c) is { } escape)
            {
                quoted.Append(escape);
            }
            else
            {
                quoted.Append(c);
            }
        }

        return quoted.Append('"').ToString();
    }

    private static string? EscapeOf(char c) =>
        c switch
        {
            '"' or '\\' => $"\\{c}",
            '\n' => @"\n",
            '\r' => @"\r",
            '\t' => @"\t",
            _ when c < ' ' || char.IsSurrogate(c) => @"\u" + ((int)c).ToString("x4", CultureInfo.InvariantCulture),
            _ => null,
        };

    // The indent is null for JSON on one line. Otherwise the newline includes the indentation of the value's own level.
    private static string Of(object? value, string? indent, string newline, string space)
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        var innerNewline = newline + indent;
        return value switch
        {
            null => "null",
            double real when !double.IsFinite(real) => "null",
            bool or int or long or double or float or decimal or System.Numerics.BigInteger => Values.Text(value),
            DateTime time => Quote(time.ToString("s", CultureInfo.InvariantCulture)),
            IEnumerable<KeyValuePair<string, object?>> members => Wrap('{', [.. members.Select(OfMember)], '}'),
            IEnumerable items and not string => Wrap('[', [.. ItemsOf(items).Select(OfItem)], ']'),
            _ => Quote(Values.Text(value)),
        };

        string OfItem(object? item) => Of(item, indent, innerNewline, space);

        string OfMember(KeyValuePair<string, object?> member) => $"{Quote(member.Key)}:{space}{OfItem(member.Value)}";

        string Wrap(char open, List<string> parts, char close)
        {
            if (parts.Count == 0)
                return $"{open}{close}";
            var separator = "," + (indent is null ? space : innerNewline);
            return $"{open}{innerNewline}{string.Join(separator, parts)}{newline}{close}";
        }
    }

    private static IEnumerable<object?> ItemsOf(IEnumerable items) =>
        items is ICollection ? items.Cast<object?>() : Values.AsList(items)!;
}
