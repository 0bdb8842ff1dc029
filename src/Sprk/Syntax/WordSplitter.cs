using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Syntax;

/// <summary>Splits the rest of a directive's line into words. Quotes group, and a hole is kept whole.</summary>
internal sealed class WordSplitter(Source source, int start, int end, Delimiters? delimiters)
{
    private readonly string text = source.Text;
    private int at = start;

    /// <summary>What has not been read yet.</summary>
    public SourceRange Rest
    {
        get
        {
            while (at < end && text[at] is ' ' or '\t')
                at++;
            return new(source, at, end - at);
        }
    }

    public bool IsAtEnd => Rest.Length == 0;

    /// <summary>The name of the switch that comes next, such as <c>--mode</c> for <c>--mode=755</c>; or null.</summary>
    public SourceRange? NextSwitch
    {
        get
        {
            var rest = text.AsSpan(Rest.Offset..end);
            var length = rest.IndexOfAny(" \t=") is >= 0 and var found ? found : rest.Length;
            return rest is ['-', '-', var letter, ..] && char.IsLetter(letter) || rest[..length] is "--"
                ? new(source, at, length)
                : null;
        }
    }

    /// <summary>Passes over a switch's name, and returns whether <c>=</c> follows it.</summary>
    public bool Skip(SourceRange name)
    {
        at = name.Offset + name.Length;
        var hasSign = at < end && text[at] == '=';
        at += hasSign ? 1 : 0;
        return hasSign;
    }

    public Word Read(bool skipBlanks = true)
    {
        var first = skipBlanks ? Rest.Offset : at;
        while (
            at < end
            && (char.IsAsciiLetterOrDigit(text[at]) || text[at] is '-' or '_' or '.' or '/')
            && text[at] != delimiters?.Open[0]
        )
            at++;

        // Most words are plain, and every start reads them all.
        if (at > first && (at == end || text[at] == ' '))
            return new(HoleText.Of(text[first..at], new(source, first, at - first)));
        return ReadInFull(at = first);
    }

    private Word ReadInFull(int first)
    {
        if (
            first < end
            && (
                Typography.IsQuote(text[first])
                || (Typography.IsDash(text[first]) && first + 1 < end && text[first + 1] is '-' or (>= 'a' and <= 'z'))
            )
        )
            throw Typography.Refuse(text[first], new(source, first, 1));
        List<Piece> pieces = [];
        var literal = new StringBuilder();
        var (quote, quoteAt, literalAt) = ('\0', -1, first);
        SourceRange? shell = null;
        void EndLiteral()
        {
            HoleScanner.AddLiteral(pieces, literal.ToString(), literalAt, delimiters ?? new("", "", null), Locate);
            literal.Clear();
        }

        while (at < end && (quote != '\0' || text[at] is not (' ' or '\t')))
        {
            var c = text[at];
            literalAt = literal.Length == 0 ? at : literalAt;
            if (delimiters is not null && c == delimiters.Open[0] && text.AsSpan(at..end).StartsWith(delimiters.Open))
            {
                if (HoleScanner.ForeignEnd(text, at, end, delimiters) is > 0 and var foreign)
                {
                    literal.Append(text, at, foreign - at);
                    at = foreign;
                    continue;
                }

                EndLiteral();
                var hole = HoleScanner.Read(text, at, end, delimiters, Locate);
                pieces.Add(hole.Piece);
                at = text.AsSpan(0, hole.End).TrimEnd(" \t").Length;
            }
            else if (c == quote || (quote == '\0' && c is '"' or '\''))
            {
                (quote, quoteAt) = (c == quote ? '\0' : c, at++);
            }
            else if (quote == '"' && c == '\\' && at + 1 < end && "nt\"\\".IndexOf(text[at + 1]) is >= 0 and var escape)
            {
                literal.Append("\n\t\"\\"[escape]);
                at += 2;
            }
            else
            {
                if (quote == '\0' && Typography.IsSpace(c) && c != '\u3000')
                    throw Typography.Refuse(c, Locate(at));
                shell ??= quote == '\0' ? ShellSyntaxAt(first) : null;
                literal.Append(text[at++]);
            }
        }

        if (quote != '\0')
        {
            throw text.AsSpan(quoteAt..end).IndexOfAnyInRange('\u2018', '\u201E') is >= 0 and var curly
                ? Typography.Refuse(text[quoteAt + curly], Locate(quoteAt + curly))
                : new SprkException(
                    Codes.Syntax,
                    "this quote is never closed",
                    new(source, quoteAt, 1),
                    quote == '"' ? null : "to keep an apostrophe, put the word in double quotes"
                );
        }

        EndLiteral();
        return new(new(pieces, new(source, first, at - first)), quoteAt >= 0) { ShellSyntax = shell };
    }

    private SourceRange Locate(int offset) => new SourceRange(source, 0, 0).Slice(offset, 0);

    private SourceRange? ShellSyntaxAt(int first)
    {
        var length = text.AsSpan(at..end) switch
        {
            ['&', '&', ..] or ['|', '|', ..] or ['>', '>', ..] => 2,
            ['|' or ';' or '<' or '>' or '*' or '`', ..] => 1,
            ['&'] or ['&', ' ', ..] when at == first => 1,
            ['$', '{', '{', ..] => 0,
            ['$', '{' or '(' or '@' or '_', ..] => 2,
            ['$', var letter, ..] when char.IsAsciiLetterOrDigit(letter) => 1
                + text.Skip(at + 1).TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c == '_').Count(),
            _ => 0,
        };
        return length == 0 ? null : new(source, at, length);
    }
}
