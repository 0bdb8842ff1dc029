namespace Sprk.Text;

/// <summary>
/// The breaks in a directive that goes on over several lines: a backslash, the line's end, and the next indentation.
/// </summary>
internal static class Continuations
{
    private const string Mark = "\\\n";

    /// <summary>The length of the break that a text starts with, or 0.</summary>
    public static int LengthAtStart(ReadOnlySpan<char> text) =>
        text is ['\\', '\n', .. var rest] ? text.Length - rest.TrimStart(" \t").Length : 0;

    /// <summary>The text as one line.</summary>
    public static string Join(string written)
    {
        if (!written.Contains(Mark, StringComparison.Ordinal))
            return written;
        var lines = written.Split(Mark);
        return lines[0] + string.Concat(lines.Skip(1).Select(line => line.TrimStart(' ', '\t')));
    }

    /// <summary>Where a character of the joined text stands in the written one.</summary>
    public static int WrittenOffset(string written, int joinedOffset)
    {
        if (!written.Contains(Mark, StringComparison.Ordinal))
            return joinedOffset;
        var at = 0;
        var passed = 0;
        while (at < written.Length)
        {
            var length = LengthAtStart(written.AsSpan(at));
            if (length == 0 && passed == joinedOffset)
                break;
            if (length == 0)
                passed++;
            at += Math.Max(length, 1);
        }

        return at;
    }
}
