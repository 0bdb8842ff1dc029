namespace Sprk.Text;

/// <summary>Reads a <c>.env</c> file. Nothing in it is ever run.</summary>
internal sealed class DotEnv(Source source, Func<string, string?> environment)
{
    private readonly string text = source.Text;
    private readonly Dictionary<string, string> values = [];
    private int at;

    private char Next => at < text.Length ? text[at] : '\n';

    public Dictionary<string, string> Read()
    {
        for (; at < text.Length; at++)
        {
            SkipBlanks();
            if (Next is not ('#' or '\n'))
                ReadAssignment();
            SkipBlanks();
            if (Next is not ('#' or '\n'))
                throw Wrong("expected the end of the line after the closing quote", at);
            while (Next != '\n')
                at++;
        }

        return values;
    }

    private void ReadAssignment()
    {
        var start = at;
        var name = ReadName("_.-");
        SkipBlanks();
        if (name == "export" && Next != '=')
            name = ReadName("_.-");
        SkipBlanks();
        if (name.Length == 0 || Next != '=')
            throw Wrong("expected NAME=VALUE", start);
        at++;
        SkipBlanks();
        if (Typography.IsQuote(Next))
            throw Typography.Refuse(Next, new(source, at, 1));
        var value = new StringBuilder();
        if (Next is '"' or '\'')
        {
            while (Next is '"' or '\'')
                ReadQuoted(value);
            values[name] = value.ToString();
            return;
        }

        while (Next != '\n' && !(Next == '#' && char.IsWhiteSpace(text[at - 1])))
            ReadCharacter(value);
        values[name] = value.ToString().TrimEnd();
    }

    private void ReadQuoted(StringBuilder value)
    {
        var (start, quote) = (at, text[at++]);
        while (Next != quote)
        {
            if (at >= text.Length)
                throw Wrong("this quote is never closed", start);
            if (quote == '\'')
                value.Append(text[at++]);
            else if (Next == '\\' && at + 1 < text.Length && "nrt\"\\$".IndexOf(text[at + 1]) is >= 0 and var escape)
                (at, _) = (at + 2, value.Append("\n\r\t\"\\$"[escape]));
            else
                ReadCharacter(value);
        }

        at++;
    }

    // ${NAME} and ${NAME:-fallback} are filled. A bare $ stays, since passwords hold them.
    private void ReadCharacter(StringBuilder value)
    {
        var start = at;
        if (text.AsSpan(at).StartsWith("${"))
        {
            at += 2;
            var name = ReadName("_");
            var length = text.AsSpan(at, Math.Min(text.Length - at, 4096)).IndexOfAny('}', '\n');
            if (name.Length > 0 && length >= 0 && text[at + length] == '}' && (length == 0 || text.AsSpan(at).StartsWith(":-")))
            {
                var known = environment(name) ?? values.GetValueOrDefault(name);
                value.Append(length > 0 && string.IsNullOrEmpty(known) ? text.Substring(at + 2, length - 2) : known);
                at += length + 1;
                if (value.Length > Limits.SprkfileBytes)
                    throw new SprkException(Codes.Limit, "this value is larger than 8 MiB", new(source, start, at - start));
                return;
            }
        }

        at = start + 1;
        value.Append(text[start]);
    }

    private string ReadName(string marks)
    {
        var start = at;
        while (char.IsLetterOrDigit(Next) || marks.Contains(Next))
            at++;
        return text[start..at];
    }

    private void SkipBlanks()
    {
        while (Next != '\n' && char.IsWhiteSpace(Next))
            at++;
    }

    private SprkException Wrong(string message, int offset) => new(Codes.Syntax, message, new Place(source, 0, 0).Slice(offset, 1));
}
