using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Running;

namespace Sprk;

/// <summary>Where in a file an insertion goes.</summary>
public sealed class InsertAt
{
    private InsertAt(Anchor anchor) => Anchor = anchor;

    /// <summary>First, but below what must lead the file, such as a <c>#!</c> line. It is for lines only.</summary>
    public static InsertAt Top => new(new(Side.Top));

    /// <summary>At the very end.</summary>
    public static InsertAt End => new(Anchor.End);

    internal Anchor Anchor { get; }

    /// <summary>After a text, which must be in the file; for lines, after the line that has it.</summary>
    /// <param name="text">The text.</param>
    /// <param name="last">Whether its last occurrence is meant, and not its first.</param>
    /// <param name="regex">Whether it is a regular expression.</param>
    public static InsertAt After(string text, bool last = false, bool regex = false) =>
        new(TextEdits.AnchorAt(Side.After, text, last, regex, default));

    /// <summary>Before a text, which must be in the file; for lines, before the line that has it.</summary>
    /// <inheritdoc cref="After" path="/param"/>
    public static InsertAt Before(string text, bool last = false, bool regex = false) =>
        new(TextEdits.AnchorAt(Side.Before, text, last, regex, default));

    /// <summary>As the line with this number. It is for lines only.</summary>
    /// <param name="number">The number, from 1.</param>
    public static InsertAt Line(int number) => Numbered(Side.Line, number, least: 1);

    /// <summary>At a character. It is for inline text only.</summary>
    /// <param name="index">How many characters come before it.</param>
    public static InsertAt Index(int index) => Numbered(Side.Index, index, least: 0);

    private static InsertAt Numbered(Side side, int number, int least)
    {
        if (number < least)
            throw new SprkException(Codes.BadValue, $"'{number}' is not a whole number of {least} or more");
        return new(new(side, Number: number));
    }
}
