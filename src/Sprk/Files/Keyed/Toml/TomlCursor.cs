using System.Buffers;
using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>
/// Steps over the parts of text that <see cref="TomlSyntax"/> has passed. Each method gives the stretch that it took.
/// </summary>
internal sealed class TomlCursor(Source source, int start)
{
    private static readonly SearchValues<char> BareValueEnds = SearchValues.Create(",]}#\r\n");

    private readonly string text = source.Text;

    public int At { get; set; } = start;

    public char Current => At < text.Length ? text[At] : '\0';

    public bool IsAtEnd => At >= text.Length;

    /// <summary>The name that a key stands for.</summary>
    public static ReadOnlySpan<char> NameOf(ReadOnlySpan<char> spelling) =>
        spelling[0] is '"' or '\'' ? TomlStrings.Decode(spelling.ToString()) : spelling;

    /// <summary>Where the one part of a key that starts at an offset ends.</summary>
    public static int EndOfKey(string text, int start)
    {
        if (start < text.Length && text[start] is '"' or '\'')
            return TomlSyntax.Skip(text, start);
        var end = start;
        while (end < text.Length && TomlStrings.IsBare(text[end]))
            end++;
        return end;
    }

    /// <summary>Takes one part of a key and the spaces around it, and gives the part alone.</summary>
    public Range TakeKey()
    {
        SkipSpaces();
        var key = At..EndOfKey(text, At);
        if (key.End.Value == At)
            throw Fault("a key is missing");
        At = key.End.Value;
        SkipSpaces();
        return key;
    }

    /// <summary>Takes a character if it comes next, and returns whether it did.</summary>
    public bool Take(char sign)
    {
        if (Current != sign)
            return false;
        At++;
        return true;
    }

    /// <summary>Takes a whole header, or a key with all up to its value.</summary>
    public Range TakeHead()
    {
        var start = At;
        var isHeader = Take('[');
        var isDouble = isHeader && Take('[');
        do
        {
            TakeKey();
        } while (Take('.'));
        At += isDouble ? 2 : 1;
        if (!isHeader)
            SkipSpaces();
        return start..At;
    }

    public Range TakeValue()
    {
        var start = At;
        if (Current is '[' or '{')
        {
            SkipBrackets();
        }
        else if (Current is '"' or '\'')
        {
            At = TomlSyntax.Skip(text, At);
        }
        else
        {
            // A date may have a space before its time.
            var length = text.AsSpan(At).IndexOfAny(BareValueEnds);
            At += text.AsSpan(At, length < 0 ? text.Length - At : length).TrimEnd(" \t").Length;
        }

        return At > start ? start..At : throw Fault("a value is missing");
    }

    /// <summary>Takes a comma with whatever is before it, or else nothing.</summary>
    public Range TakeComma()
    {
        var start = At;
        TakeGap();
        At = Current == ',' ? At + 1 : start;
        return start..At;
    }

    /// <summary>Takes the space and comment that end a line. Space that has more after it belongs to what follows.</summary>
    public Range TakeTail()
    {
        var start = At;
        SkipSpaces();
        if (Current == '#')
            At = TomlSyntax.Skip(text, At);
        else if (Current is not ('\r' or '\n' or '\0'))
            At = start;
        return start..At;
    }

    /// <summary>Takes spaces, line breaks and comments.</summary>
    public Range TakeGap()
    {
        var start = At;
        while (Current is ' ' or '\t' or '\r' or '\n' or '#')
            At = TomlSyntax.Skip(text, At);
        return start..At;
    }

    public void SkipSpaces()
    {
        while (Current is ' ' or '\t')
            At++;
    }

    public SprkException Fault(string problem) => TomlSyntax.Fault(source, At, problem);

    private void SkipBrackets()
    {
        var depth = 0;
        do
        {
            if (Current is '[' or '{')
                depth++;
            else if (Current is ']' or '}')
                depth--;
            At = TomlSyntax.Skip(text, At);
        } while (depth > 0 && !IsAtEnd);
    }
}
