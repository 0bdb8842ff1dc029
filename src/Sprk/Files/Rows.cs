using Sprk.Diagnostics;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>
/// The text form of all that sprk stores: a row a line, tabs between fields, and <c>\t \n \r \0 \\</c> inside them.
/// </summary>
internal static class Rows
{
    private const string Raw = "\\\t\n\r\0";
    private const string Escaped = "\\tnr0";

    public static byte[] Write(IEnumerable<string[]> rows)
    {
        var text = new StringBuilder();
        foreach (var row in rows)
        {
            for (var i = 0; i < row.Length; i++)
            {
                var rest = row[i].AsSpan();
                for (var at = rest.IndexOfAny(Raw); at >= 0; at = rest.IndexOfAny(Raw))
                {
                    text.Append(rest[..at]).Append('\\').Append(Escaped[Raw.IndexOf(rest[at])]);
                    rest = rest[(at + 1)..];
                }

                text.Append(rest).Append(i + 1 < row.Length ? '\t' : '\n');
            }
        }

        return StrayBytes.Encode(text.ToString());
    }

    public static List<string[]> Read(string text) =>
        [.. Array.ConvertAll(LineEndings.Split(text), line => Array.ConvertAll(line.Split('\t'), Unescape)).AsSpan()];

    public static string[] Header(string kind, int format) => [$"sprk {kind}", $"format {format}"];

    /// <summary>Throws unless a file starts as <see cref="Header"/> has it, with a format that this release can read.</summary>
    public static void CheckHeader(string path, List<string[]> rows, string kind, int format)
    {
        if (
            rows is not [[var name, var version], ..]
            || name != $"sprk {kind}"
            || !version.StartsWith("format ", StringComparison.Ordinal)
            || !int.TryParse(version.AsSpan(7), out var found)
        )
            throw Damaged(path, 1);
        if (found > format)
            throw TooNew(path, found, format);
    }

    public static SprkException TooNew(string path, int found, int format) =>
        new(Codes.NewerFormat, $"'{path}' has format {found}, and this sprk reads up to format {format}", hint: "use a newer sprk");

    public static SprkException Damaged(string path, int line) =>
        new(
            Codes.Damaged,
            $"'{path}' is damaged at line {line}",
            hint: "mend that file or move it away; sprk does not overwrite it"
        );

    private static string Unescape(string field)
    {
        if (!field.Contains('\\'))
            return field;
        var text = new StringBuilder();
        for (var i = 0; i < field.Length; i++)
        {
            var isEscape = field[i] == '\\' && i + 1 < field.Length && Escaped.Contains(field[i + 1]);
            if (isEscape)
            {
                i++;
                text.Append(Raw[Escaped.IndexOf(field[i])]);
            }
            else
            {
                text.Append(field[i]);
            }
        }

        return text.ToString();
    }
}
