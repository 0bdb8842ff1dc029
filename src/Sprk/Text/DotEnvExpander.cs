using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>Works out the escapes and the references to variables in the values of a <c>.env</c> file.</summary>
internal sealed class DotEnvExpander(Source source, Func<string, string?> variable)
{
    private const string EscapeLetters = "nrt\"'\\$";
    private const string EscapedCharacters = "\n\r\t\"'\\$";

    private readonly string text = source.Text;
    private int depth;

    /// <summary>The offset of the closing brace, by that of the opening one.</summary>
    private Dictionary<int, int> Closers => field ??= PairBraces();

    /// <summary>Appends the character, escape or reference at an offset, and returns the offset after it.</summary>
    public int Append(StringBuilder value, int at, bool inQuotes) => Append(value, at, text.Length, inQuotes);

    private int Append(StringBuilder value, int at, int end, bool inQuotes)
    {
        var rest = text.AsSpan(at..end);
        if (inQuotes && rest is ['\\', var letter, ..] && EscapeLetters.Contains(letter))
        {
            value.Append(EscapedCharacters[EscapeLetters.IndexOf(letter)]);
            return at + 2;
        }

        var after = rest switch
        {
            ['$', '{', ..] => AppendBraced(value, at, end, inQuotes),
            ['$', ..] => AppendBare(value, at),
            _ => null,
        };
        if (value.Length > Limits.SprkfileBytes)
            throw new SprkException(Codes.Limit, "this value is larger than 8 MiB", new(source, at, 1));
        if (after is not null)
            return after.Value;
        value.Append(text[at]);
        return at + 1;
    }

    // Passwords hold dollar signs, so $NAME stays as it is unless it clearly means a variable.
    private int? AppendBare(StringBuilder value, int dollar)
    {
        var name = NameAt(dollar + 1, "_");
        var isEscaped = text[dollar - 1] == '$' || FollowsLoneBackslash(dollar);

        // $_ is left alone, because shells set that variable for every command.
        var isName = name is not ("" or "_") && !char.IsDigit(name[0]);
        if (isEscaped || !isName || variable(name) is not { } known)
            return null;
        value.Append(known);
        return dollar + 1 + name.Length;
    }

    private bool FollowsLoneBackslash(int offset)
    {
        var before = text.AsSpan(0, offset);
        var backslashes = before.Length - before.TrimEnd('\\').Length;
        return backslashes % 2 == 1;
    }

    /// <summary>Returns null for braces that hold no reference, which stay as text.</summary>
    private int? AppendBraced(StringBuilder value, int dollar, int end, bool inQuotes)
    {
        if (!Closers.TryGetValue(dollar + 1, out var close) || close >= end)
            return null;
        var name = BracedNameAt(dollar + 2);
        if (name.Length == 0)
            return null;
        var known = variable(name);
        var at = dollar + 2 + name.Length;
        if (at == close)
        {
            value.Append(known);
            return close + 1;
        }

        var countsEmptyAsUnset = text[at] == ':';
        if (countsEmptyAsUnset)
            at++;
        var isSet = countsEmptyAsUnset ? !string.IsNullOrEmpty(known) : known is not null;
        switch (text[at])
        {
            case '-' or '?' when isSet:
                value.Append(known);
                break;
            case '+' when !isSet:
                break;
            case '-' or '+':
                AppendWord(value, at + 1, close, inQuotes);
                break;
            case '?':
                // The message is not expanded, so that it cannot show a value.
                var message = text[(at + 1)..close].Trim();
                var problem = known is null ? $"{name} is not set" : $"{name} is empty";
                throw new SprkException(
                    Codes.BadValue,
                    message.Length == 0 ? problem : $"{problem}: {message}",
                    new(source, dollar, 1),
                    $"set {name} in the environment, or above this line"
                );
            default:
                return null;
        }

        return close + 1;
    }

    private void AppendWord(StringBuilder value, int start, int end, bool inQuotes)
    {
        depth++;
        if (depth > Limits.Nesting)
            throw Limits.TooDeep("references", new(source, start, 1));
        for (var at = start; at < end;)
            at = Append(value, at, end, inQuotes);
        depth--;
    }

    // ${app-name} is the variable of that name if there is one, and otherwise app with a default.
    private string BracedNameAt(int start)
    {
        var longest = NameAt(start, "_.-");
        return longest.Length > 0 && variable(longest) is not null ? longest : NameAt(start, "_");
    }

    private string NameAt(int start, string marks)
    {
        var end = start;
        while (end < text.Length && (char.IsLetterOrDigit(text[end]) || marks.Contains(text[end])))
            end++;
        return text[start..end];
    }

    // Braces pair up within a line. One that is left over, as in ${A:-x{y}, takes the first closing brace after it.
    private Dictionary<int, int> PairBraces()
    {
        Dictionary<int, int> closers = [];
        Stack<int> unpaired = [];
        List<int> sinceLastClose = [];
        for (var at = 0; at < text.Length; at++)
        {
            switch (text[at])
            {
                case '{':
                    unpaired.Push(at);
                    sinceLastClose.Add(at);
                    break;
                case '}':
                    foreach (var open in sinceLastClose)
                        closers[open] = at;
                    sinceLastClose.Clear();
                    if (unpaired.TryPop(out var partner))
                        closers[partner] = at;
                    break;
                case '\n':
                    unpaired.Clear();
                    sinceLastClose.Clear();
                    break;
            }
        }

        return closers;
    }
}
