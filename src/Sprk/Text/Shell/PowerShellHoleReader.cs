using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>Finds how each hole is quoted in text for PowerShell, and changes quotes in which no reference would work.</summary>
internal sealed class PowerShellHoleReader(MarkedScript script)
{
    // PowerShell takes typographic quotes for plain ones.
    private const string SingleQuotes = "'\u2018\u2019\u201A\u201B";
    private const string DoubleQuotes = "\"\u201C\u201D\u201E";
    private const string SpecialInString = "`$" + DoubleQuotes;
    private const string WordEnds = " \t\n;|&(){},>";

    private readonly string text = script.Text;
    private int at;

    private ReadOnlySpan<char> Rest => text.AsSpan(Math.Min(at, text.Length));

    public void Read()
    {
        ReadCode(depth: 0);
        var start = 0;
        foreach (var line in text.Split('\n'))
        {
            if (RunsTextAsCode(line))
                script.Require(start, start + line.Length, HoleGuard.PlainWord, "on a line that runs text as code");
            start += line.Length + 1;
        }
    }

    private static bool RunsTextAsCode(string line)
    {
        var words = line.ToLowerInvariant().Split([.. WordEnds], StringSplitOptions.RemoveEmptyEntries);
        var programs = words.Select(ShellProgram.NameOf).Where(ShellProgram.IsInterpreter);
        return words.Any(word => word is "iex" or "invoke-expression" or "ssh" or "[scriptblock]::create")
            || programs.Any(program => words.Any(word => ShellProgram.IsLineFlag(program, word)));
    }

    private void ReadCode(int depth)
    {
        if (depth > Limits.Nesting)
            throw Limits.TooDeep("brackets", default);
        var openBrackets = 0;
        while (at < text.Length)
        {
            if (text[at] == ')' && openBrackets == 0 && depth > 0)
                return;
            if (text[at] == '(')
                openBrackets++;
            else if (text[at] == ')')
                openBrackets--;
            var start = at;
            if (WordEnds.Contains(text[at]))
                at++;
            else if (Rest is ['`', '\n', ..])
                at += 2;
            else if (Rest is ['#', ..])
                script.Quote(start, SkipTo("\n"), HoleQuoting.Comment);
            else if (Rest is ['<', '#', ..])
                script.Quote(start, SkipPast("#>"), HoleQuoting.Comment);
            else if (Rest.StartsWith("--% "))
                script.Require(start, SkipTo("\n"), HoleGuard.Refused, "after --%");
            else
                ReadWord(depth);
        }
    }

    private void ReadWord(int depth)
    {
        var start = at;
        var hasBareHole = false;
        var isPlain = true;
        while (at < text.Length && !WordEnds.Contains(text[at]))
        {
            var next = text[at];
            hasBareHole |= next == HeldValue.Mark;
            isPlain &= !(SpecialInString + SingleQuotes + "[]<!").Contains(next);
            if (Rest is ['@', '\'' or '"', .. var after] && after.TrimStart(" \t") is ['\n', ..])
                ReadHereString(depth);
            else if (SingleQuotes.Contains(next))
                ReadSingleQuoted();
            else if (DoubleQuotes.Contains(next))
                ReadDoubleQuoted(depth);
            else if (Rest is ['`', ..] or ['$', '{', ..])
                ReadExpandable(depth);
            else
                at++;

            // What is assigned, cast or negated is a word of its own.
            var endsPrefix = (text[start], next) is ('$', '=') or ('[', ']') or ('!', '!');
            if (endsPrefix && !hasBareHole)
                return;
        }

        if (hasBareHole)
            QuoteWord(start, Math.Min(at, text.Length), isPlain);
    }

    private void QuoteWord(int start, int end, bool isPlain)
    {
        var word = text[start..end];
        var before = text.AsSpan(0, start).TrimEnd(" \t");
        var isNamedParameter = word is ['-', .., ':', HeldValue.Mark] && !word.AsSpan(1..^2).ContainsAny("-:=\0");
        if (word.Length == 1)
        {
            script.Quote(start, end, QuotingAfter(before));
        }
        else if (!isPlain || isNamedParameter)
        {
            script.Require(start, end, HoleGuard.Refused, "in this word of PowerShell; put the whole word in double quotes");
        }
        else
        {
            // A word that starts with a quote ends with it, so the quotes go around the whole word.
            script.Quote(start, end, HoleQuoting.DoubleQuoted);
            script.Rewrites[start] = "\"" + text[start];
            script.Rewrites[end - 1] = text[end - 1] + "\"";
        }
    }

    private static HoleQuoting QuotingAfter(ReadOnlySpan<char> before)
    {
        if (before is [.., '@', '('])
            return HoleQuoting.Items;
        var lastWord = before[(before.LastIndexOfAny(" \t\n(") + 1)..].ToString().ToLowerInvariant();
        var isOperand = before is [.., '(' or '=' or '!' or ']'] || lastWord is "-not" or "-and" or "-or" or "-eq" or "-ne";
        if (isOperand)
            return HoleQuoting.Operand;
        return before is [.., '>' or ','] ? HoleQuoting.Bare : HoleQuoting.Words;
    }

    private void ReadSingleQuoted()
    {
        var start = at++;
        List<int> doubled = [];
        while (at < text.Length)
        {
            var isQuote = SingleQuotes.Contains(text[at]);
            var isDoubled = isQuote && at + 1 < text.Length && SingleQuotes.Contains(text[at + 1]);
            if (isQuote && !isDoubled)
                break;
            if (isDoubled)
                doubled.Add(at++);
            at++;
        }

        if (at < text.Length && script.HasHole(start, at))
        {
            MakeExpandable(start, at);
            doubled.ForEach(offset => script.Rewrites[offset] = "");
        }

        at++;
    }

    private void MakeExpandable(int openingQuote, int closingQuote)
    {
        script.Escape(openingQuote, closingQuote, SpecialInString, '`');
        script.Quote(openingQuote, closingQuote, HoleQuoting.DoubleQuoted);
        script.Rewrites[openingQuote] = "\"";
        script.Rewrites[closingQuote] = "\"";
    }

    private void ReadDoubleQuoted(int depth)
    {
        at++;
        while (at < text.Length && !DoubleQuotes.Contains(text[at]))
            ReadExpandable(depth);
        at++;
    }

    private void ReadHereString(int depth)
    {
        var quote = at + 1;
        var end = text.IndexOf($"\n{text[quote]}@", at, StringComparison.Ordinal);
        if (end < 0)
        {
            at = text.Length;
            return;
        }

        at += 2;
        if (text[quote] == '\'' && script.HasHole(quote, end))
            MakeExpandable(quote, end + 1);
        while (text[quote] == '"' && at < end)
            ReadExpandable(depth);
        at = end + 3;
    }

    private void ReadExpandable(int depth)
    {
        var start = at;
        switch (Rest)
        {
            case ['`' or '$', HeldValue.Mark, ..]:
                script.Require(at, at + 2, HoleGuard.Refused, $"right after a {text[at]}");
                at += 2;
                break;
            case ['`', ..]:
                at += 2;
                break;
            case ['$', '{', ..]:
                script.Require(start, SkipPast("}"), HoleGuard.Refused, "in the name of a variable");
                break;
            case ['$', '(', ..]:
                at += 2;
                ReadCode(depth + 1);
                at++;
                break;
            default:
                at++;
                script.Quote(start, at, HoleQuoting.DoubleQuoted);
                break;
        }
    }

    private int SkipTo(string end)
    {
        var found = text.IndexOf(end, at, StringComparison.Ordinal);
        at = found < 0 ? text.Length : found;
        return at;
    }

    private int SkipPast(string end)
    {
        at = Math.Min(SkipTo(end) + end.Length, text.Length);
        return at;
    }
}
