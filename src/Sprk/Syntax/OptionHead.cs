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
        (this.line, text, at, end) = (line, line.Source!.Text, line.Offset, line.Offset + line.Length);
        ReadFlagAndArguments();
        if (Separator() is > 0 and var skip)
        {
            // As in "-o FILE, --output FILE", where the second spelling repeats the first's arguments.
            var first = Arguments;
            (at, Arguments) = (at + skip, []);
            ReadFlagAndArguments();
            Arguments = Arguments.Count > 0 ? Arguments : first;
        }

        if (at < end && Typography.IsSpace(text[at]))
            throw Typography.Refuse(text[at], Here());
        if (at + 2 < end && text[at] == ',' && (Typography.IsDash(text[at + 2]) || Typography.IsSpace(text[at + 1])))
            throw Typography.IsDash(text[at + 2])
                ? Typography.Refuse(text[at + 2], Here(2))
                : Typography.Refuse(text[at + 1], Here(1));
        if (at < end && text[at] is not (' ' or '\t'))
            throw Wrong(
                $"unexpected '{text[at]}' in an option",
                @"an option is -x, --word or both; for page text, start the line with \"
            );
        Place = line.Slice(0, at - line.Offset);
        if (
            Arguments.Count > 1
            && Arguments.Find(argument => !ReferenceEquals(Arguments.Find(other => other.Name == argument.Name), argument))
                is { } twice
        )
            throw new SprkException(Codes.Syntax, $"two arguments are named {twice.Label}", twice.Place);
    }

    public string? Letter { get; private set; }

    public string? Word { get; private set; }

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
        var line = new SourceRange(new("option", flags = flags.Trim()), 0, flags.Length);
        var head = Starts(flags) ? Read(line) : throw new SprkException(Codes.Syntax, "an option starts with -x or --word", line);
        return head.at == flags.Length
            ? head
            : throw head.Wrong("this is not an argument", "arguments are NAME, <name>, [NAME] or NAME...");
    }

    private int Separator()
    {
        var rest = text.AsSpan(at..end);
        var skip =
            rest is [',' or '|', ' ', ..] ? 2
            : rest is [',' or '|' or ' ', ..] ? 1
            : 0;
        return skip > 0 && Starts(rest[skip..]) && (rest[0] != ' ' || rest[skip + 1] == '-' == Word is null) ? skip : 0;
    }

    private void ReadFlagAndArguments()
    {
        var isWord = text[at + 1] == '-';
        if (isWord ? Word is not null : Letter is not null)
            throw Wrong("an option has at most one letter and one word");
        var start = at += isWord ? 2 : 1;
        for (
            at++;
            at < end
                && (
                    char.IsLetterOrDigit(text[at])
                    || text[at] is '-' or '_'
                    || (text[at] is ':' or '.' && at + 1 < end && char.IsLetterOrDigit(text[at + 1]))
                );

        )
            at++;
        if (at < end && Typography.IsDash(text[at]))
            throw Typography.Refuse(text[at], Here());
        if (!isWord && at - start > 1)
            throw new SprkException(
                Codes.Syntax,
                "one dash goes with one letter",
                new(line.Source, start - 1, at - start + 1),
                $@"write --{text[start..at]}; for page text, start the line with \"
            );
        (Letter, Word) = isWord ? (Letter, text[start..at]) : (text[start..at], Word);
        while (at < end && text[at] is ' ' or '=' or '[')
        {
            var (before, count) = (at, Arguments.Count);
            at += text[at] == '[' ? 0 : 1;
            if (
                TryArgument(0, isPaired: false)
                && (
                    at == end
                    || text[at] is ' ' or '\t' or '['
                    || Typography.IsSpace(text[at])
                    || (text[at] == ',' && Separator() > 0)
                )
            )
                continue;
            at = before;
            Arguments.RemoveRange(count, Arguments.Count - count);
            break;
        }

        Arguments.ForEach(argument => Keywords.Declare(argument.Name, argument.Place));
    }

    private bool TryArgument(int depth, bool isPaired)
    {
        if (depth > Limits.Nesting)
            throw Limits.TooDeep("brackets", Here());
        if (Take("..."))
            return MarkList();
        if (Take("["))
        {
            _ = Take("=") || Take(" ");
            for (var isFirst = true; !Take("]"); isFirst = false)
            {
                if (!TryArgument(depth + 1, isPaired: !isFirst))
                    return false;
                Take(" ");
            }
        }
        else if (LabelLength() is > 0 and var length)
        {
            Arguments.Add(new(text.Substring(at, length), Here(0, length), depth > 0, isPaired));
            at += length;
        }
        else
        {
            return false;
        }

        return !Take("...") || MarkList();
    }

    private bool MarkList()
    {
        // "FILE [FILE ...]" is one list.
        if (Arguments is [.., var one, var again] && one.Name == again.Name)
            Arguments.RemoveAt(Arguments.Count - 1);
        if (Arguments.Count > 0)
            Arguments[^1] = Arguments[^1] with { IsList = true };
        return Arguments.Count > 0;
    }

    private int LabelLength()
    {
        var rest = text.AsSpan(at..end);
        if (rest is ['<', not (' ' or '>' or '-' or '='), ..])
            return rest.IndexOf('>') is > 0 and var close && !rest[..close].Contains("  ", StringComparison.Ordinal)
                ? close + 1
                : 0;
        if (rest.IsEmpty || !char.IsUpper(rest[0]))
            return 0;
        var length = 1;
        while (
            length < rest.Length && (char.IsDigit(rest[length]) || char.IsUpper(rest[length]) || rest[length] is '_' or '-' or '=')
        )
            length++;
        return length;
    }

    private bool Take(string expected)
    {
        var found = text.AsSpan(at..end).StartsWith(expected);
        at += found ? expected.Length : 0;
        return found;
    }

    private SourceRange Here(int skip = 0, int length = 1) => line.Slice(at - line.Offset + skip, length);

    private SprkException Wrong(string message, string? hint = null) => new(Codes.Syntax, message, Here(), hint);
}
