namespace Sprk.Files;

/// <summary>
/// An edited text that is not yet joined or checked. It holds nothing of the parse, so that the old text, its parse, the new text
/// and the parse of that need never be in memory together.
/// </summary>
/// <param name="Pieces">The text.</param>
/// <param name="Check">Parses the joined text again, and throws if that fails.</param>
/// <param name="AddedLength">The length of a last line break that the text has only for that parse.</param>
internal sealed record Printout(TextPieces Pieces, Action<string> Check, int AddedLength = 0)
{
    public Printout(string text)
        : this(new TextPieces().Add(text), _ => { }) { }

    public string ToText()
    {
        LargeTexts.FreeUnused(Pieces.Length);
        var joined = Pieces.Join();
        LargeTexts.FreeUnused(joined.Length);
        Check(joined);
        var text = joined[..^AddedLength];
        LargeTexts.FreeUnused(text.Length);
        return text;
    }
}
