using Sprk.Diagnostics;
using Sprk.Platform;

namespace Sprk.Text;

/// <summary>Reads a <c>.env</c> file, in the dialect of docs/env-files.md. Nothing in it is ever run.</summary>
internal sealed class DotEnv
{
    private readonly Source source;
    private readonly string text;
    private readonly Dictionary<string, string> values;
    private readonly DotEnvExpander expander;
    private int at;

    /// <param name="source">The file, with LF endings.</param>
    /// <param name="environment">Gives the variables that win over the file's own.</param>
    /// <param name="earlier">What other files have set, which this one may read and replace.</param>
    /// <param name="fallback">Gives the variables that count only where none of those has the name.</param>
    public DotEnv(
        Source source,
        Func<string, string?> environment,
        IReadOnlyDictionary<string, string>? earlier = null,
        Func<string, string?>? fallback = null
    )
    {
        this.source = source;
        text = source.Text;
        values = new(earlier ?? new Dictionary<string, string>(), Conventions.Current.VariableComparer);
        expander = new(source, name => environment(name) ?? values.GetValueOrDefault(name) ?? fallback?.Invoke(name));
    }

    /// <summary>The <c>NAME=</c> whose value is being read. It is all of the file that a fault may show.</summary>
    public SourceRange Assignment { get; private set; }

    private char Next => CharacterAt(at);

    /// <summary>The earlier variables, with those of this file over them.</summary>
    public Dictionary<string, string> Read()
    {
        for (; at < text.Length; at++)
        {
            if (!EndsLine(at))
                ReadAssignment();
            while (Next != '\n')
                at++;
        }

        return values;
    }

    private static bool IsQuote(char c) => c is '"' or '\'';

    private void ReadAssignment()
    {
        var lineStart = at;
        SkipBlanks();
        var start = at;
        var name = ReadName();
        if (name == "export" && Next != '=' && !EndsLine(at))
            name = ReadName();

        // A name alone asks for the value that the environment has, and that always wins.
        if (name.Length > 0 && !name.Contains(':') && EndsLine(at))
            return;
        var isYamlStyle = Next == ':' && char.IsWhiteSpace(CharacterAt(at + 1));
        if (name.Length == 0 || !(Next == '=' || isYamlStyle))
        {
            var hint = "start a comment with #, and put quotes around a value of several lines";
            throw SyntaxError("expected NAME=VALUE", start, hint);
        }

        at++;
        SkipBlanks();
        Assignment = new(source, lineStart, at - lineStart);
        if (Typography.IsQuote(Next))
            throw Typography.ErrorFor(Next, new(source, at, 1));
        values[name] = IsQuote(Next) ? ReadQuotedValue() : ReadPlainValue();
    }

    private string ReadName()
    {
        var isQuoted = Next == '\'';
        if (isQuoted)
            at++;
        var start = at;
        while (IsInName(at))
            at++;
        var name = text[start..at];
        if (isQuoted)
        {
            if (Next != '\'')
                return "";
            at++;
        }

        SkipBlanks();
        return name;
    }

    // .NET settings have names such as Logging:Level, while the colon of "NAME: value" ends the name.
    private bool IsInName(int offset) =>
        CharacterAt(offset) switch
        {
            '_' or '.' or '-' or '[' or ']' => true,
            ':' => char.IsLetterOrDigit(CharacterAt(offset + 1)),
            var other => char.IsLetterOrDigit(other),
        };

    private string ReadPlainValue()
    {
        var value = new StringBuilder();
        while (Next != '\n' && !StartsComment(at))
            at = expander.Append(value, at, inQuotes: false);
        return value.ToString().TrimEnd();
    }

    // As in a shell, parts that touch make one value. That is how shell_quote writes a quote: 'O'\''Brien'.
    private string ReadQuotedValue()
    {
        var start = at;
        var value = new StringBuilder();
        while (true)
        {
            if (Next == '"')
            {
                ReadDoubleQuoted(value);
            }
            else if (Next == '\'')
            {
                ReadSingleQuoted(value);
            }
            else if (Next == '\\' && CharacterAt(at + 1) is '"' or '\'' or ' ')
            {
                value.Append(text[at + 1]);
                at += 2;
            }
            else
            {
                break;
            }
        }

        var end = at;
        var spansLines = text.AsSpan(start..end).Contains('\n');

        // Plain text may follow, as in "$HOME"/bin. A further quote is refused: dropping the inner ones would spoil "{"a":1}".
        while (!spansLines && !char.IsWhiteSpace(Next) && !IsQuote(Next) && Next is not ('#' or '\\' or ';' or ','))
            at = expander.Append(value, at, inQuotes: false);
        if (EndsLine(at))
            return value.ToString();
        var hint = spansLines
            ? $"the value starts on line {source.LineOf(start).Line}; see whether its closing quote is missing"
            : "put the whole value in quotes, and a backslash before each such quote inside it";
        throw SyntaxError("expected the end of the line after the closing quote", end, hint);
    }

    private void ReadDoubleQuoted(StringBuilder value)
    {
        var start = at++;
        while (Next != '"')
        {
            if (at >= text.Length)
                throw NeverClosed(start);
            at = expander.Append(value, at, inQuotes: true);
        }

        at++;
    }

    private void ReadSingleQuoted(StringBuilder value)
    {
        var start = at++;
        var hasEscapes = false;
        while (Next != '\'')
        {
            if (at >= text.Length)
                throw NeverClosed(start);
            var isDoubleBackslash = Next == '\\' && CharacterAt(at + 1) == '\\';
            var isBeforeQuote = Next == '\\' && CharacterAt(at + 1) == '\'';
            if (isDoubleBackslash)
            {
                value.Append(text[at++]);
            }
            else if (isBeforeQuote && (hasEscapes || !ClosesAsInShell(at + 1)))
            {
                hasEscapes = true;
                at++;
            }

            value.Append(text[at++]);
        }

        at++;
    }

    // The formats differ on \' in single quotes: it ends 'C:\' and is part of 'it\'s'. What follows it tells which is meant.
    private bool ClosesAsInShell(int quote)
    {
        var after = quote + 1;
        if (text.AsSpan(after).StartsWith(@"\''"))
            return true;
        while (IsQuote(CharacterAt(after)))
        {
            var close = after + 1 + text.AsSpan(after + 1).IndexOfAny(text[after], '\n');
            if (close == after || text[close] == '\n')
                return false;
            after = close + 1;
        }

        return CharacterAt(after) != '#' && EndsLine(after);
    }

    /// <summary>Whether only blanks and a comment are left on the line.</summary>
    private bool EndsLine(int offset) => CharacterAt(AfterBlanks(offset)) is '\n' or '#';

    private bool StartsComment(int offset) => text[offset] == '#' && char.IsWhiteSpace(text[offset - 1]);

    private void SkipBlanks() => at = AfterBlanks(at);

    private int AfterBlanks(int offset)
    {
        while (CharacterAt(offset) != '\n' && char.IsWhiteSpace(text[offset]))
            offset++;
        return offset;
    }

    private char CharacterAt(int offset) => offset < text.Length ? text[offset] : '\n';

    private SprkException NeverClosed(int quote) => SyntaxError("this quote is never closed", quote);

    private SprkException SyntaxError(string message, int offset, string? hint = null) =>
        new(Codes.Syntax, message, new SourceRange(source, 0, 0).Slice(offset, 1), hint);
}
