using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>How a POSIX shell treats a character of a script.</summary>
internal enum ShellQuoting
{
    /// <summary>Outside any quotes.</summary>
    Bare,
    DoubleQuoted,
    SingleQuoted,

    /// <summary>In a here-document whose variables are expanded.</summary>
    HereDocument,

    /// <summary>In a here-document whose end word is quoted, so that nothing in it is expanded.</summary>
    QuotedHereDocument,

    /// <summary>After a backslash.</summary>
    Escaped,
    Comment,
}

/// <summary>Works out the quoting of each character in a script for sh or bash.</summary>
internal sealed class ShellLexer
{
    private const string WordEnds = " \t\n;&|()<>";

    private readonly string script;
    private readonly ShellQuoting[] quoting;
    private readonly Queue<HereDocument> pendingDocuments = [];
    private int at;

    private ShellLexer(string script)
    {
        this.script = script;
        quoting = new ShellQuoting[script.Length];
    }

    public static ShellQuoting[] QuotingOf(string script)
    {
        var lexer = new ShellLexer(script);
        while (lexer.at < script.Length)
            lexer.ReadCommands(depth: 0);
        return lexer.quoting;
    }

    /// <summary>Reads up to the end of the script, or past the bracket that closes a <c>$(</c>.</summary>
    private void ReadCommands(int depth)
    {
        var openBrackets = 0;
        while (at < script.Length)
        {
            var next = script[at];
            if (next == ')' && openBrackets == 0 && depth > 0)
            {
                at++;
                return;
            }

            if (next == '(')
                openBrackets++;
            else if (next == ')' && openBrackets > 0)
                openBrackets--;
            ReadBare(depth);
        }
    }

    private void ReadBare(int depth)
    {
        var startsWord = at == 0 || (WordEnds.Contains(script[at - 1]) && quoting[at - 1] == ShellQuoting.Bare);
        switch (script.AsSpan(at))
        {
            case ['\\', ..]:
                ReadEscape();
                break;
            case ['\'', ..]:
                at++;
                MarkUpTo('\'', ShellQuoting.SingleQuoted);
                Skip(1);
                break;
            case ['"', ..]:
                ReadDoubleQuoted(depth);
                break;
            case ['#', ..] when startsWord:
                MarkUpTo('\n', ShellQuoting.Comment);
                break;
            case ['<', '<', '<', ..]:
                Skip(3);
                break;
            case ['<', '<', ..]:
                ReadHereDocumentStart();
                break;
            case ['\n', ..]:
                at++;
                ReadHereDocuments();
                break;
            default:
                at++;
                break;
        }
    }

    private void ReadEscape()
    {
        at++;
        if (at < script.Length)
            quoting[at++] = ShellQuoting.Escaped;
    }

    private void ReadDoubleQuoted(int depth)
    {
        at++;
        while (at < script.Length && script[at] != '"')
        {
            if (script[at] == '\\')
            {
                ReadEscape();
            }
            else if (script.AsSpan(at) is ['$', '(', ..] && depth < Limits.Nesting)
            {
                Skip(2);
                ReadCommands(depth + 1);
            }
            else
            {
                quoting[at++] = ShellQuoting.DoubleQuoted;
            }
        }

        Skip(1);
    }

    private void ReadHereDocumentStart()
    {
        Skip(2);
        if (at < script.Length && script[at] == '-')
            at++;
        while (at < script.Length && script[at] is ' ' or '\t')
            at++;
        var start = at;
        while (at < script.Length && !WordEnds.Contains(script[at]))
            at++;
        var written = script[start..at];
        var endWord = string.Concat(written.Where(character => character is not ('\'' or '"' or '\\')));

        // With a number or a variable after it, "<<" is a shift in arithmetic.
        if (endWord.Length > 0 && !char.IsDigit(endWord[0]) && endWord[0] != '$')
            pendingDocuments.Enqueue(new(endWord, IsQuoted: endWord != written));
    }

    private void ReadHereDocuments()
    {
        while (pendingDocuments.TryDequeue(out var document))
        {
            while (at < script.Length)
            {
                var start = at;
                MarkUpTo('\n', document.IsQuoted ? ShellQuoting.QuotedHereDocument : ShellQuoting.HereDocument);
                var line = script[start..at];
                if (!document.IsQuoted)
                    MarkEscapes(start);
                Skip(1);
                if (line.TrimStart('\t') == document.EndWord)
                    break;
            }
        }
    }

    private void MarkEscapes(int start)
    {
        for (var i = start; i + 1 < at; i++)
        {
            if (script[i] == '\\')
                quoting[++i] = ShellQuoting.Escaped;
        }
    }

    private void MarkUpTo(char end, ShellQuoting kind)
    {
        while (at < script.Length && script[at] != end)
            quoting[at++] = kind;
    }

    private void Skip(int count) => at = Math.Min(at + count, script.Length);

    private sealed record HereDocument(string EndWord, bool IsQuoted);
}
