using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Syntax;

/// <summary>Splits the rest of a directive's line into words. Quotes group, and a hole is kept whole.</summary>
internal sealed class WordSplitter(Source source, int start, int end, Delimiters? delimiters)
{
    private const char NoQuote = '\0';
    private const char IdeographicSpace = '\u3000';

    private readonly string text = source.Text;
    private int at = start;

    /// <summary>What has not been read yet.</summary>
    public SourceRange Rest
    {
        get
        {
            while (at < end && (text[at] is ' ' or '\t' or '\n' || IsAtBreak))
                at++;
            return new(source, at, end - at);
        }
    }

    public bool IsAtEnd => Rest.Length == 0;

    // Whether a backslash stands here that continues the line.
    private bool IsAtBreak => text[at] == '\\' && at + 1 < end && text[at + 1] == '\n';

    /// <summary>The name of the switch that comes next, such as <c>--mode</c> for <c>--mode=755</c>; or null.</summary>
    public SourceRange? NextSwitch
    {
        get
        {
            var rest = text.AsSpan(Rest.Offset..end);
            var nameEnd = rest.IndexOfAny(" \t=");
            var length = nameEnd >= 0 ? nameEnd : rest.Length;
            var isNamedSwitch = rest is ['-', '-', var letter, ..] && char.IsLetter(letter);
            var isBareDashes = rest[..length] is "--";
            return isNamedSwitch || isBareDashes ? new(source, at, length) : null;
        }
    }

    /// <summary>Passes over a switch's name, and returns whether <c>=</c> follows it.</summary>
    public bool Skip(SourceRange name)
    {
        at = name.Offset + name.Length;
        var hasSign = at < end && text[at] == '=';
        if (hasSign)
            at++;
        return hasSign;
    }

    public Word Read(bool skipBlanks = true)
    {
        var first = skipBlanks ? Rest.Offset : at;

        // Most words have no quotes or holes. They take this shortcut, because every run reads every word at start-up.
        while (at < end && IsPlain(text[at]))
            at++;
        var isPlainWord = at > first && (at == end || text[at] == ' ');
        if (isPlainWord)
            return new(HoleText.Of(text[first..at], new(source, first, at - first)));

        at = first;
        return ReadInFull();
    }

    private bool IsPlain(char c) => (char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.' or '/') && c != delimiters?.Open[0];

    private Word ReadInFull()
    {
        RefuseTypographicStart();
        var first = at;
        List<Piece> pieces = [];
        var literal = new StringBuilder();
        var literalAt = first;
        var quote = NoQuote;
        var quoteAt = -1;
        SourceRange? shellSyntax = null;
        void EndLiteral()
        {
            HoleScanner.AddLiteral(pieces, literal.ToString(), literalAt, delimiters ?? new("", "", null), Locate);
            literal.Clear();
        }

        while (at < end)
        {
            var c = text[at];
            var isInQuotes = quote != NoQuote;
            if (!isInQuotes && c is ' ' or '\t')
                break;
            if (IsAtBreak)
            {
                EndLiteral();
                at += Continuations.LengthAtStart(text.AsSpan(at..end));
                continue;
            }

            if (literal.Length == 0)
                literalAt = at;
            if (delimiters is not null && c == delimiters.Open[0] && text.AsSpan(at..end).StartsWith(delimiters.Open))
            {
                var foreignEnd = HoleScanner.ForeignEnd(text, at, end, delimiters);
                if (foreignEnd > 0)
                {
                    literal.Append(Continuations.Join(text[at..foreignEnd]));
                    at = foreignEnd;
                    continue;
                }

                EndLiteral();
                var hole = HoleScanner.Read(text, at, end, delimiters, Locate);
                RefuseBreakInHole(hole.End);
                pieces.Add(hole.Piece);
                at = text.AsSpan(0, hole.End).TrimEnd(" \t").Length;
            }
            else if (c == quote || (!isInQuotes && c is '"' or '\''))
            {
                quote = c == quote ? NoQuote : c;
                quoteAt = at;
                at++;
            }
            else if (quote == '"' && text.AsSpan(at..end) is ['\\', 'n' or 't' or '"' or '\\', ..])
            {
                literal.Append(Unescape(text[at + 1]));
                at += 2;
            }
            else
            {
                if (!isInQuotes)
                {
                    if (Typography.IsSpace(c) && c != IdeographicSpace)
                        throw Typography.ErrorFor(c, Locate(at));
                    shellSyntax ??= ShellSyntaxHere(first);
                }

                literal.Append(c);
                at++;
            }
        }

        if (quote != NoQuote)
            throw UnclosedQuote(quoteAt);
        EndLiteral();
        var word = new HoleText(pieces, new(source, first, at - first));
        return new(word, IsQuoted: quoteAt >= 0) { ShellSyntax = shellSyntax };
    }

    private void RefuseBreakInHole(int holeEnd)
    {
        var lineEnd = text.IndexOf('\n', at, holeEnd - at);
        if (lineEnd >= 0)
            throw new SprkException(
                Codes.Syntax,
                "a hole does not go on to the next line",
                new(source, lineEnd - 1, 1),
                "break the line before or after the hole"
            );
    }

    private static char Unescape(char escaped) =>
        escaped switch
        {
            'n' => '\n',
            't' => '\t',
            _ => escaped,
        };

    /// <summary>Refuses a word that starts with a curly quote, or with a long dash where a switch was probably meant.</summary>
    private void RefuseTypographicStart()
    {
        if (at >= end)
            return;
        var looksLikeSwitch = Typography.IsDash(text[at]) && at + 1 < end && text[at + 1] is '-' or (>= 'a' and <= 'z');
        if (Typography.IsQuote(text[at]) || looksLikeSwitch)
            throw Typography.ErrorFor(text[at], new(source, at, 1));
    }

    private SprkException UnclosedQuote(int quoteAt)
    {
        // If a curly quote follows, it was probably meant to close this one.
        var toCurlyQuote = text.AsSpan(quoteAt..end).IndexOfAnyInRange('\u2018', '\u201E');
        if (toCurlyQuote >= 0)
            return Typography.ErrorFor(text[quoteAt + toCurlyQuote], Locate(quoteAt + toCurlyQuote));
        var hint = text[quoteAt] == '"' ? null : "to keep an apostrophe, put the word in double quotes";
        return new(Codes.Syntax, "this quote is never closed", new(source, quoteAt, 1), hint);
    }

    private SourceRange Locate(int offset) => new SourceRange(source, 0, 0).Slice(offset, 0);

    /// <summary>The text at the current position that a shell would take for syntax, or null.</summary>
    private SourceRange? ShellSyntaxHere(int wordStart)
    {
        var length = text.AsSpan(at..end) switch
        {
            ['&', '&', ..] or ['|', '|', ..] or ['>', '>', ..] => 2,
            ['|' or ';' or '<' or '>' or '*' or '`', ..] => 1,
            ['&'] or ['&', ' ', ..] when at == wordStart => 1,
            ['$', '{', '{', ..] => 0,
            ['$', '{' or '(' or '@' or '_', ..] => 2,
            ['$', var letter, ..] when char.IsAsciiLetterOrDigit(letter) => 1 + VariableNameLength(at + 1),
            _ => 0,
        };
        return length == 0 ? null : new(source, at, length);
    }

    private int VariableNameLength(int from) => text.Skip(from).TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c == '_').Count();
}
