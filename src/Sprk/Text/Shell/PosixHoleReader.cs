using System.Buffers;
using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>Finds how each hole is quoted in sh, bash or zsh, and gives the commands to <see cref="PosixGuards"/>.</summary>
internal sealed class PosixHoleReader(MarkedScript script, bool isZsh)
{
    private const string WordEnds = " \t\n;&|()<>";

    private static readonly SearchValues<char> RangeCharacters = SearchValues.Create("0123456789.-\0");

    private readonly string text = script.Text;
    private readonly PosixGuards guards = new(script, isZsh);
    private readonly Queue<HereDocument> pendingDocuments = [];
    private int at;
    private int depth;

    // Where the text being read ends: the script, a here-document, or what is in backticks.
    private int limit = script.Text.Length;

    // The holes of the word being read, without those of the commands inside it.
    private List<HoleSite> wordHoles = [];

    private ReadOnlySpan<char> Rest => text.AsSpan(Math.Min(at, limit)..limit);

    public void Read()
    {
        ReadCommands(isBracketed: false);
        guards.Apply();
    }

    private void ReadCommands(bool isBracketed)
    {
        var start = at;
        var outerHoles = wordHoles;
        var command = guards.Begin(null);
        var openBrackets = 0;
        var openCases = 0;
        while (at < limit)
        {
            if (Rest is [' ' or '\t', ..])
                at++;
            else if (Rest is ['\\', '\n', ..])
                at += 2;
            else if (Rest is ['#', ..])
                ReadComment();
            else if (command.IsInCondition && WordEnds.Contains(text[at]))
                at++;
            else if (Rest is ['(', '(', ..])
                ReadArithmetic("((", ')');
            else if (Rest is ['<' or '>', '(', ..])
                ReadSubstitution();
            else if (Rest is ['<' or '>', ..] or ['&', '>', ..])
                ReadRedirection(command);
            else if (Rest is [')', ..] && isBracketed && openBrackets == 0 && openCases == 0)
                break;
            else if (WordEnds.Contains(text[at]))
            {
                if (text[at] == '(')
                    openBrackets++;
                else if (text[at] == ')' && openBrackets > 0)
                    openBrackets--;
                command = ReadSeparator(command);
            }
            else
            {
                var word = ReadWord();
                if (command.Words.Count == 0 && word.Text == "case")
                    openCases++;
                else if (command.Words.Count == 0 && word.Text == "esac" && openCases > 0)
                    openCases--;
                command.Add(word);
            }
        }

        wordHoles = outerHoles;
        if (isBracketed)
            Close(start);
    }

    private PosixCommand ReadSeparator(PosixCommand command)
    {
        var isPipe = Rest is ['|', not '|', ..];
        var endsLine = text[at] == '\n';
        at += Rest is ['|', '|' or '&', ..] ? 2 : 1;
        if (endsLine)
            ReadHereDocuments();
        if (isPipe)
            return guards.Begin(pipedFrom: command);

        // A pipe goes on over the end of a line, and into brackets.
        return guards.Begin(command.Words.Count == 0 ? command.PipedFrom : null);
    }

    private void ReadComment()
    {
        var end = LineEnd();
        script.Quote(at, end, HoleQuoting.Comment);
        at = end;
    }

    private void ReadRedirection(PosixCommand command)
    {
        var start = at;
        while (Rest is ['<' or '>' or '&', ..])
            at++;
        var sign = text[start..at];
        var stripsTabs = sign == "<<" && Rest is ['-', ..];
        if (stripsTabs || Rest is ['|', ..])
            at++;
        while (Rest is [' ' or '\t', ..])
            at++;
        var word = ReadWord();
        switch (sign)
        {
            case "<<":
                pendingDocuments.Enqueue(new(word, stripsTabs, command));
                script.Require(word.Start, word.End, HoleGuard.Refused, "in the end word of a here-document");
                break;
            case "<<<":
                command.Input.AddRange(word.Holes);
                break;
            case ">&" or "<&":
                // Bash expands this word a second time if it is no number.
                script.Require(word.Start, word.End, HoleGuard.Number, $"after {sign}");
                break;
        }
    }

    private PosixWord ReadWord()
    {
        var start = at;
        wordHoles = [];
        while (at < limit && !WordEnds.Contains(text[at]))
        {
            var isSubscript = text[at] == '[' && StartsAssignedSubscript(start);
            if (isSubscript)
                ReadArithmetic("[", ']');
            else if (Rest is ['=', '(', ..] && at > start)
                ReadArrayItems();
            else if (Rest is ['{', ..] && RangeLength() is > 0 and var length)
                ReadRange(length);
            else
                ReadUnquoted();
        }

        at = Math.Min(at, limit);
        return new(text[start..at], start, wordHoles);
    }

    // As in a[i]=x, and in the [i]=x of an array's items.
    private bool StartsAssignedSubscript(int wordStart)
    {
        var line = text.AsSpan(at..LineEnd());
        if (at == wordStart && line is ['[', ' ' or '[', ..])
            return false;
        if (PosixGuards.NameLength(text.AsSpan(wordStart..at)) < at - wordStart)
            return false;
        var open = 0;
        for (var i = 0; i < line.Length; i++)
        {
            if (line[i] == '[')
                open++;
            else if (line[i] == ']' && --open == 0)
                return line[(i + 1)..] is ['=', ..] or ['+', '=', ..];
        }

        return false;
    }

    private void ReadArrayItems()
    {
        var start = at;
        var holes = wordHoles;
        GoDeeper();
        at += 2;
        while (at < limit && text[at] != ')')
        {
            if (text[at] == '#')
                ReadComment();
            else if (WordEnds.Contains(text[at]))
                at++;
            else
            {
                var item = ReadWord();
                item.Spread();
                holes.AddRange(item.Holes);
            }
        }

        depth--;
        wordHoles = holes;
        Close(start);
    }

    // The shell expands {1..9} before it looks at variables.
    private int RangeLength()
    {
        var close = Rest.IndexOf('}');
        var inside = close < 0 ? [] : Rest[1..close];
        return inside.Contains("..", StringComparison.Ordinal) && !inside.ContainsAnyExcept(RangeCharacters) ? close + 1 : 0;
    }

    private void ReadRange(int length)
    {
        script.Quote(at, at + length, HoleQuoting.Inline);
        script.Require(at, at + length, HoleGuard.Number, "in a range");
        at += length;
    }

    private void ReadUnquoted()
    {
        if (Rest is ['\'', ..])
            ReadSingleQuoted(HoleQuoting.SingleQuoted);
        else if (Rest is ['$', '\'', ..])
            ReadSingleQuoted(HoleQuoting.DollarQuoted);
        else if (Rest is ['"', ..])
            ReadDoubleQuoted();
        else
            ReadExpandable(HoleQuoting.Bare);
    }

    private void ReadSingleQuoted(HoleQuoting quoting)
    {
        var start = at;
        var hasEscapes = quoting == HoleQuoting.DollarQuoted;
        at += hasEscapes ? 2 : 1;
        while (at < limit && text[at] != '\'')
        {
            if (hasEscapes && text[at] == '\\')
                ReadEscape();
            else
                ReadCharacter(quoting);
        }

        Close(start);
    }

    private void ReadDoubleQuoted()
    {
        var start = at++;
        while (at < limit && text[at] != '"')
            ReadExpandable(HoleQuoting.DoubleQuoted);
        Close(start);
    }

    /// <summary>Reads one character or expansion, in any place where <c>$</c> has its meaning.</summary>
    private void ReadExpandable(HoleQuoting quoting)
    {
        switch (Rest)
        {
            case ['\\', ..]:
                ReadEscape();
                break;
            case ['`', ..]:
                ReadBackticks();
                break;
            case ['$', '$', ..]:
                at += 2;
                break;
            case ['$', '(', '(', ..]:
                ReadArithmetic("$((", ')');
                break;
            case ['$', '[', ..]:
                ReadArithmetic("$[", ']');
                break;
            case ['$', '(', ..]:
                ReadSubstitution();
                break;
            case ['$', '{', ..]:
                ReadParameter(isQuoted: quoting != HoleQuoting.Bare);
                break;
            case ['$', HeldValue.Mark, ..]:
                script.Require(at, at + 2, HoleGuard.Refused, "right after a $");
                at += 2;
                break;
            case ['$', .. var name] when isZsh && name[PosixGuards.NameLength(name)..] is ['[', ..]:
                at += 1 + PosixGuards.NameLength(name);
                ReadArithmetic("[", ']');
                break;
            default:
                ReadCharacter(quoting);
                break;
        }
    }

    private void ReadCharacter(HoleQuoting quoting)
    {
        if (script.Sites[at] is { } site)
        {
            site.Quoting = quoting;
            wordHoles.Add(site);
        }

        at++;
    }

    private void ReadEscape()
    {
        var end = Math.Min(at + 2, limit);
        script.Require(at, end, HoleGuard.Refused, "right after a backslash");
        at = end;
    }

    private void ReadSubstitution()
    {
        GoDeeper();
        at += 2;
        ReadCommands(isBracketed: true);
        depth--;
    }

    private void ReadBackticks()
    {
        var start = ++at;
        var end = start;
        var hasEscapes = false;
        while (end < limit && text[end] != '`')
        {
            hasEscapes |= text.AsSpan(end) is ['\\', '\\' or '`' or '$' or '"', ..];
            end += text[end] == '\\' ? 2 : 1;
        }

        end = Math.Min(end, limit);

        // The shell takes a layer of backslashes off first, and shells differ in which.
        if (hasEscapes)
            script.Require(start, end, HoleGuard.Refused, "in backticks that hold a backslash; write $(...) for them");
        else
            ReadUpTo(end, () => ReadCommands(isBracketed: false));
        at = end;
        Close(start);
    }

    private void ReadArithmetic(string opening, char closer)
    {
        GoDeeper();
        var start = at;
        var opener = opening[^1];
        var open = opening.Count(character => character == opener);
        at += opening.Length;
        while (at < limit && open > 0)
        {
            if (text[at] == opener)
                open++;
            else if (text[at] == closer)
                open--;
            ReadExpandable(HoleQuoting.Unquotable);
        }

        guards.Arithmetic(start, Math.Min(at, limit), opening == "[" ? "in a subscript" : "in arithmetic");
        depth--;
    }

    private void ReadParameter(bool isQuoted)
    {
        GoDeeper();
        var start = at;
        at += 2;
        if (Rest is ['#' or '!', not '}', ..])
            at++;
        at += Rest is ['@' or '*' or '?' or '#' or '$' or '!' or '-', ..] ? 1 : PosixGuards.NameLength(Rest);
        if (Rest is ['[', ..])
            ReadArithmetic("[", ']');
        var operand = at;
        var takesWord = Rest is [':', '-' or '=' or '+' or '?', ..] or ['-' or '=' or '+' or '?' or '#' or '%' or '/', ..];
        var isSlice = !takesWord && Rest is [':', ..];
        var hasUnclearQuote = false;
        while (at < limit && text[at] != '}')
        {
            hasUnclearQuote |= isQuoted && text[at] == '\'';
            if (isSlice)
                ReadExpandable(HoleQuoting.Unquotable);
            else if (isQuoted && Rest is (['\'', ..] or ['$', '{', ..]))
                ReadExpandable(HoleQuoting.DoubleQuoted);
            else
                ReadUnquoted();
        }

        var end = Math.Min(at, limit);
        if (isSlice)
            guards.Arithmetic(operand, end, "in the bounds of a substring");
        else if (!takesWord)
            script.Require(operand, end, HoleGuard.Refused, "in the name of a variable");
        else if (hasUnclearQuote)
            script.Require(operand, end, HoleGuard.Refused, "beside single quotes in \"${...}\", which shells read differently");
        Close(start);
        depth--;
    }

    private void ReadHereDocuments()
    {
        while (pendingDocuments.TryDequeue(out var document))
        {
            var endWord = document.Word.Unquoted;
            var isQuoted = endWord != document.Word.Text;
            var start = at;
            while (at < limit && !IsAtLine(endWord, document.StripsTabs))
                at = Math.Min(LineEnd() + 1, limit);
            var end = at;
            var after = LineEnd();
            wordHoles = document.Command.Input;
            at = start;
            if (isQuoted)
                UnquoteDocument(document.Word, end, after);
            else
                ReadUpTo(end, ReadDocumentText);
            at = Math.Min(after + 1, limit);
        }
    }

    private bool IsAtLine(string wanted, bool stripsTabs)
    {
        var line = text.AsSpan(at..LineEnd());
        return (stripsTabs ? line.TrimStart('\t') : line).SequenceEqual(wanted);
    }

    private void ReadDocumentText()
    {
        while (at < limit)
            ReadExpandable(HoleQuoting.Unquotable);
    }

    // Nothing is expanded in a quoted here-document, so one with holes becomes a plain one whose own text is escaped.
    private void UnquoteDocument(PosixWord word, int end, int after)
    {
        if (!script.HasHole(at, end))
            return;
        var endWord = "SPRK_END";
        while (text.Contains(endWord, StringComparison.Ordinal))
            endWord += "_";
        script.Replace(word.Start, word.End, endWord);
        script.Escape(at, end, "\\$`", '\\');
        if (after > end)
            script.Replace(end, after, endWord);
        while (at < end)
            ReadCharacter(HoleQuoting.Unquotable);
    }

    private void ReadUpTo(int end, Action read)
    {
        GoDeeper();
        var outer = limit;
        limit = end;
        read();
        limit = outer;
        depth--;
    }

    /// <summary>Steps over a closing quote or bracket. Without one, the shell may read the text in another way.</summary>
    private void Close(int start)
    {
        if (at < limit)
            at++;
        else
            script.Require(start, limit, HoleGuard.Refused, "after a quote or bracket that is never closed");
    }

    private void GoDeeper()
    {
        if (++depth > Limits.Nesting)
            throw Limits.TooDeep("brackets", default);
    }

    private int LineEnd()
    {
        var length = Rest.IndexOf('\n');
        return length < 0 ? limit : at + length;
    }

    private sealed record HereDocument(PosixWord Word, bool StripsTabs, PosixCommand Command);
}
