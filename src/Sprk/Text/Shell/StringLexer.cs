namespace Sprk.Text;

/// <summary>Finds the string around a place in a script of any language but a POSIX shell, by the usual quoting.</summary>
internal sealed class StringLexer(string text, ScriptLanguage language)
{
    // What is open, innermost last. Null stands for braces in code, or for code inside a string.
    private readonly Stack<OpenString?> open = [];
    private int position;

    /// <summary>Null if the place is in code, as inside the braces of Python's <c>f"{...}"</c>.</summary>
    public static OpenString? StringAround(string text, int offset, ScriptLanguage language) =>
        new StringLexer(text, language).ReadTo(offset);

    private OpenString? Innermost => open.Count > 0 ? open.Peek() : null;

    private OpenString? ReadTo(int offset)
    {
        while (position < offset)
        {
            if (Innermost is { } inside)
                StepInString(inside);
            else
                StepInCode();
        }

        return Innermost;
    }

    private void StepInString(OpenString inside)
    {
        var escape = language == ScriptLanguage.PowerShell ? "`" : "\\";
        if (Take(inside.Closer))
            open.Pop();
        else if (Take(escape))
            position++;
        else if (Take("{{"))
            return;
        else if (inside.CodeOpener is { } opener && Take(opener))
            open.Push(null);
        else
            position++;
    }

    private void StepInCode()
    {
        var previous = position > 0 ? text[position - 1] : '\n';
        var isOther = language == ScriptLanguage.Other;
        if (char.IsWhiteSpace(previous) && (Take("#") || Take("//")))
        {
            var lineEnd = text.IndexOf('\n', position);
            position = lineEnd < 0 ? text.Length : lineEnd;
        }
        else if (isOther && Take("/*"))
            open.Push(new(position, "*/", null));
        else if (isOther && Take("<<"))
            OpenHereDocument();
        else if (TakeQuote() is { } quote)
            open.Push(new(position, quote, CodeOpenerOf(quote, previous)));
        else if (Take("{"))
            open.Push(null);
        else if (Take("}"))
            open.TryPop(out _);
        else
            position += text[position] == '\\' ? 2 : 1;
    }

    // As in Ruby's <<~END, Perl's <<"END" and PHP's <<<END. Anything else after the signs is a shift.
    private void OpenHereDocument()
    {
        var rest = text.AsSpan(position).TrimStart("<~-\"'");
        var length = rest.IndexOfAnyExceptInRange('A', 'Z');
        if (length <= 0)
            return;
        position = text.Length - rest.Length + length;
        open.Push(new(position, rest[..length].ToString(), "#{"));
    }

    private string? TakeQuote()
    {
        string[] quotes = language == ScriptLanguage.Other ? ["\"\"\"", "'''", "\"", "'", "`"] : ["\"", "'"];
        return Array.Find(quotes, Take);
    }

    // Python's f"{x}" and C#'s $"{x}", JavaScript's `${x}`, and Ruby's "#{x}".
    private static string? CodeOpenerOf(string quote, char prefix)
    {
        if (prefix is 'f' or 'F' or '$')
            return "{";
        return quote switch
        {
            "`" => "${",
            "\"" => "#{",
            _ => null,
        };
    }

    private bool Take(string expected)
    {
        var isNext = text.AsSpan(position).StartsWith(expected, StringComparison.Ordinal);
        if (isNext)
            position += expected.Length;
        return isNext;
    }

    /// <summary>Where a string's content starts, what ends it, and what starts code inside it.</summary>
    public sealed record OpenString(int Start, string Closer, string? CodeOpener);
}
