using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>Gives one spelling to all JSON values that are equal, whatever their layout, escapes and order of members.</summary>
internal static class JsonMeaning
{
    public static string Of(string json) => Of(new Source("value", json), 0);

    /// <summary>For the value that starts at an offset.</summary>
    public static string Of(Source source, int start)
    {
        var scanner = new JsonScanner(source);
        return source.Text[start] switch
        {
            '{' or '[' => OfEntries(source, start),
            '"' => JsonText.Quote(scanner.StringAt(start).ToString()),
            't' or 'f' or 'n' => source.Text[start..scanner.SkipValue(start)],
            _ => OfNumber(source.Text[start..scanner.SkipValue(start)]),
        };
    }

    private static string OfEntries(Source source, int start)
    {
        var scanner = new JsonScanner(source);
        var isObject = source.Text[start] == '{';
        List<string> items = [];
        var members = new SortedDictionary<string, string>(StringComparer.Ordinal);
        var at = scanner.SkipGap(start + 1);
        while (source.Text[at] is not ('}' or ']'))
        {
            var valueStart = isObject ? scanner.SkipKey(at) : at;
            if (isObject)
                members[Of(source, at)] = Of(source, valueStart);
            else
                items.Add(Of(source, valueStart));
            at = scanner.SkipSeparator(scanner.SkipValue(valueStart));
        }

        items.AddRange(members.Select(pair => $"{pair.Key}:{pair.Value}"));
        var entries = string.Join(',', items);
        return isObject ? "{" + entries + "}" : "[" + entries + "]";
    }

    // The digits are compared as text, since a double would take two long numbers for the same.
    private static string OfNumber(string number)
    {
        var parts = number.Split('e', 'E');
        var exponent = 0;
        if (parts.Length > 1 && !int.TryParse(parts[1], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent))
            return number;
        var point = parts[0].IndexOf('.');
        var decimals = point < 0 ? 0 : parts[0].Length - point - 1;
        var digits = parts[0].Replace(".", "").TrimStart('-', '0');
        var significant = digits.TrimEnd('0');
        if (significant.Length == 0)
            return "0";
        var power = (long)exponent - decimals + digits.Length - significant.Length;
        var sign = number[0] == '-' ? "-" : "";
        return string.Create(CultureInfo.InvariantCulture, $"{sign}{significant}e{power}");
    }
}
