namespace Sprk.Files;

/// <summary>
/// Reads a valid regular expression far enough to tell which lines it can match in. It gives up on all that might reach over
/// the end of a line or ignore case, and on all that it does not know.
/// </summary>
internal sealed class LinePattern
{
    // Stands for any part of a match whose text is not certain.
    private const string Uncertain = "\n";

    private readonly string pattern;
    private int at;

    private LinePattern(string pattern) => this.pattern = pattern;

    private ReadOnlySpan<char> Rest => pattern.AsSpan(at);

    /// <summary>The longest text that every match has. Null if there is none, or if a match may depend on another line.</summary>
    public static string? TextInEveryMatch(string pattern)
    {
        var longest = new LinePattern(pattern).ReadSequence()?.Split(Uncertain).MaxBy(part => part.Length);
        return longest is { Length: > 0 } ? longest : null;
    }

    // A backslash and '<' or a quote can name a group.
    private static bool IsLiteralEscape(char escaped) =>
        escaped is >= ' ' and <= '~' and not ('<' or '\'') && !char.IsLetterOrDigit(escaped);

    private string? ReadSequence()
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        var certain = new StringBuilder();
        var hasChoices = false;
        while (Rest is [not ')', ..])
        {
            hasChoices |= Rest[0] == '|';
            if (ReadElement() is not { } element)
                return null;
            certain.Append(Rest is ['?' or '*' or '+' or '{', ..] ? Uncertain : element);
        }

        return hasChoices ? Uncertain : certain.ToString();
    }

    private string? ReadElement()
    {
        var first = pattern[at++];
        return first switch
        {
            '(' => ReadGroup(),
            '[' => ReadClass(),
            '{' => ReadCount(),
            '\\' => ReadEscape(),
            '.' or '^' or '$' or '|' or '?' or '*' or '+' => Uncertain,
            < ' ' and not '\t' => null,
            _ => first.ToString(),
        };
    }

    private string? ReadGroup()
    {
        if (Rest is ['?', ':', ..])
            at += 2;
        else if (Rest is ['?', '<', var initial, ..] && char.IsLetter(initial))
            at += Rest.IndexOf('>') + 1;
        else if (Rest is ['?', ..])
            return null;
        var inside = ReadSequence();
        at++;
        return inside;
    }

    private string? ReadClass()
    {
        if (Rest is ['^' or ']', ..])
            return null;
        while (pattern[at++] is var member and not ']')
        {
            // Here a tab or a backspace could start a range that has the line feed in it.
            var isKnown = member == '\\'
                ? pattern[at] is not ('t' or 'b') && ReadEscape() is not null
                : member is >= ' ' and not '[';
            if (!isKnown)
                return null;
        }

        return Uncertain;
    }

    private string? ReadCount()
    {
        var length = Rest.IndexOf('}');
        if (length < 0 || !Rest[..length].Trim("0123456789,").IsEmpty)
            return null;
        at += length + 1;
        return Uncertain;
    }

    private string? ReadEscape() =>
        pattern[at++] switch
        {
            'd' or 'w' or 'S' or 't' or 'b' => Uncertain,
            var escaped when IsLiteralEscape(escaped) => escaped.ToString(),
            _ => null,
        };
}
