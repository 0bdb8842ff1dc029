using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Syntax;

/// <summary>The flags and arguments at the start of an option's line.</summary>
internal sealed class OptionHead
{
    private readonly string text;
    private readonly int end;
    private readonly SourceRange line;
    private int at;

    private OptionHead(SourceRange line)
    {
        this.line = line;
        text = line.Source!.Text;
        at = line.Offset;
        end = line.Offset + line.Length;

        ReadFlagAndArguments();
        while (SeparatorLength() is > 0 and var separatorLength)
        {
            // In "-o FILE, --output FILE" each spelling repeats the arguments, so only one set of them is kept.
            var earlierArguments = Arguments;
            at += separatorLength;
            Arguments = [];
            ReadFlagAndArguments();
            if (Arguments.Count == 0)
                Arguments = earlierArguments;
        }

        RefuseStrayCharacter();
        Place = line.Slice(0, at - line.Offset);
        if (Arguments.Count > 1)
            RefuseRepeatedNames();
    }

    public string? Letter { get; private set; }

    public string? Word { get; private set; }

    /// <summary>Further words for the same option, as in <c>--fmt, --format</c>.</summary>
    public string[] OtherWords { get; private set; } = [];

    public List<Argument> Arguments { get; private set; } = [];

    public SourceRange Place { get; }

    /// <summary>Whether a line that starts like this is an option.</summary>
    public static bool Starts(ReadOnlySpan<char> line) =>
        line switch
        {
            ['-', '-', var first, ..] => char.IsLetterOrDigit(first),
            ['-', '?', ..] => true,
            ['-', var digit, var next, ..] when char.IsDigit(digit) => next is ' ' or '\t' or ',',
            ['-', var first, ..] => char.IsLetterOrDigit(first),
            _ => false,
        };

    public static OptionHead Read(SourceRange line) => new(line);

    /// <summary>Reads flags given in C#, after which nothing may follow.</summary>
    public static OptionHead ReadAll(string flags)
    {
        flags = flags.Trim();
        var line = new SourceRange(new Source("option", flags), 0, flags.Length);
        if (!Starts(flags))
            throw new SprkException(Codes.Syntax, "an option starts with -x or --word", line);
        var head = Read(line);
        if (head.at != flags.Length)
            throw head.ErrorHere("this is not an argument", "arguments are NAME, <name>, [NAME] or NAME...");
        return head;
    }

    /// <summary>Only a space, a tab or the end of the line may follow the flags and arguments.</summary>
    private void RefuseStrayCharacter()
    {
        if (at >= end)
            return;
        if (Typography.IsSpace(text[at]))
            throw Typography.ErrorFor(text[at], Here());
        if (text[at] == ',' && at + 2 < end)
        {
            if (Typography.IsDash(text[at + 2]))
                throw Typography.ErrorFor(text[at + 2], Here(2));
            if (Typography.IsSpace(text[at + 1]))
                throw Typography.ErrorFor(text[at + 1], Here(1));
        }

        if (text[at] is not (' ' or '\t'))
            throw ErrorHere(
                $"unexpected '{text[at]}' in an option",
                @"an option is -x, --word or both; for page text, start the line with \"
            );
    }

    private void RefuseRepeatedNames()
    {
        for (var i = 1; i < Arguments.Count; i++)
        {
            var argument = Arguments[i];
            for (var earlier = 0; earlier < i; earlier++)
            {
                if (Arguments[earlier].Name == argument.Name)
                    throw new SprkException(Codes.Syntax, $"two arguments are named {argument.Label}", argument.Place);
            }
        }
    }

    /// <summary>The length of the separator before a further flag, as in <c>-o, --output</c>; 0 if no flag follows.</summary>
    private int SeparatorLength()
    {
        var rest = text.AsSpan(at..end);
        var length = rest switch
        {
            [',' or '|', ' ', ..] => 2,
            [',' or '|' or ' ', ..] => 1,
            _ => 0,
        };
        if (length == 0 || !Starts(rest[length..]))
            return 0;
        if (rest[0] != ' ')
            return length;

        // A space alone separates only a letter from a word, or a word from a letter.
        var nextIsWord = rest[length + 1] == '-';
        var lacksThatKind = nextIsWord ? Word is null : Letter is null;
        return lacksThatKind ? length : 0;
    }

    private void ReadFlagAndArguments()
    {
        var isWord = text[at + 1] == '-';
        if (!isWord && Letter is not null)
            throw ErrorHere("an option has at most one letter", $"write -{text[at..(at + 2)]} for a second one");
        var start = at + (isWord ? 2 : 1);

        // Starts has checked the first character of the name.
        at = start + 1;
        while (at < end && ContinuesFlag())
            at++;
        if (at < end && Typography.IsDash(text[at]))
            throw Typography.ErrorFor(text[at], Here());
        if (!isWord && at - start > 1)
            throw new SprkException(
                Codes.Syntax,
                "one dash goes with one letter",
                new(line.Source, start - 1, at - start + 1),
                $@"write --{text[start..at]}; for page text, start the line with \"
            );
        var name = text[start..at];
        if (!isWord)
            Letter = name;
        else if (Word is null)
            Word = name;
        else if (name != Word && !OtherWords.Contains(name))
            OtherWords = [.. OtherWords, name];
        else
            throw new SprkException(Codes.Syntax, $"--{name} is written twice", new(line.Source, start - 2, name.Length + 2));
        if (isWord)
            ReadJoinedArguments();
        ReadArguments();
    }

    // As in --release:<version>. Capitals after a colon are part of the word, so only angle brackets mark an argument there.
    private void ReadJoinedArguments()
    {
        while (text.AsSpan(at..end) is [':', '<', ..])
        {
            at++;
            var length = LabelLength();
            if (length == 0)
                throw ErrorHere("this is not an argument", "write it as <name>");
            Arguments.Add(new(text.Substring(at, length), Here(0, length), IsOptional: false, IsPaired: false) { IsJoined = true });
            at += length;
        }
    }

    private bool ContinuesFlag()
    {
        if (text[at] is ':' or '.')
            return at + 1 < end && char.IsLetterOrDigit(text[at + 1]);
        return char.IsLetterOrDigit(text[at]) || text[at] is '-' or '_';
    }

    private void ReadArguments()
    {
        while (at < end && text[at] is ' ' or '=' or '[')
        {
            var start = at;
            var countBefore = Arguments.Count;
            if (text[at] != '[')
                at++;
            if (TryArgument(0, isPaired: false) && IsAtEndOfArgument())
                continue;

            // That was no argument, so it is left unread.
            at = start;
            Arguments.RemoveRange(countBefore, Arguments.Count - countBefore);
            break;
        }

        Arguments.ForEach(argument => Keywords.RequireValidName(argument.Name, argument.Place));
    }

    private bool IsAtEndOfArgument()
    {
        if (at == end || text[at] is ' ' or '\t' or '[' || Typography.IsSpace(text[at]))
            return true;
        return text[at] == ',' && SeparatorLength() > 0;
    }

    private bool TryArgument(int depth, bool isPaired)
    {
        if (depth > Limits.Nesting)
            throw Limits.TooDeep("brackets", Here());
        if (Take("..."))
            return TryMarkList();
        if (Take("["))
        {
            if (!Take("="))
                Take(" ");
            for (var isFirst = true; !Take("]"); isFirst = false)
            {
                if (!TryArgument(depth + 1, isPaired: !isFirst))
                    return false;
                Take(" ");
            }
        }
        else
        {
            var length = LabelLength();
            if (length == 0)
                return false;
            Arguments.Add(new(text.Substring(at, length), Here(0, length), IsOptional: depth > 0, isPaired));
            at += length;
        }

        if (Take("..."))
            return TryMarkList();
        return true;
    }

    /// <summary>Makes the last argument a list. Returns false if there is no argument.</summary>
    private bool TryMarkList()
    {
        if (Arguments.Count == 0)
            return false;

        // "FILE [FILE ...]" is one list.
        if (Arguments is [.., var previous, var last] && previous.Name == last.Name)
            Arguments.RemoveAt(Arguments.Count - 1);
        Arguments[^1] = Arguments[^1] with { IsList = true };
        return true;
    }

    /// <summary>The length of the label that comes next, such as <c>NAME</c> or <c>&lt;name&gt;</c>; 0 if none does.</summary>
    private int LabelLength()
    {
        var rest = text.AsSpan(at..end);
        if (rest is ['<', not (' ' or '>' or '-' or '='), ..])
        {
            // Two spaces start the description, so a '>' after them does not close the label.
            var close = rest.IndexOf('>');
            var isClosed = close > 0 && !rest[..close].Contains("  ", StringComparison.Ordinal);
            return isClosed ? close + 1 : 0;
        }

        if (rest.IsEmpty || !char.IsUpper(rest[0]))
            return 0;
        var length = 1;
        while (length < rest.Length && ContinuesLabel(rest[length]))
            length++;
        return length;
    }

    private static bool ContinuesLabel(char c) => char.IsDigit(c) || char.IsUpper(c) || c is '_' or '-' or '=';

    private bool Take(string expected)
    {
        if (!text.AsSpan(at..end).StartsWith(expected))
            return false;
        at += expected.Length;
        return true;
    }

    private SourceRange Here(int skip = 0, int length = 1) => line.Slice(at - line.Offset + skip, length);

    private SprkException ErrorHere(string message, string? hint = null) => new(Codes.Syntax, message, Here(), hint);
}
