namespace Sprk.Files;

/// <summary>
/// An edited text that is not yet joined or checked. It holds nothing of the parse, so that the old text, its parse, the new text
/// and the parse of that need never be in memory together.
/// </summary>
/// <param name="Pieces">The text.</param>
/// <param name="Finish">Parses the joined text again, throws if that fails, and gives the file's text.</param>
internal sealed record Printout(TextPieces Pieces, Func<string, string> Finish)
{
    public Printout(string text)
        : this(new TextPieces().Add(text), same => same) { }

    public string ToText()
    {
        LargeTexts.FreeUnused(Pieces.Length);
        var joined = Pieces.Join();
        LargeTexts.FreeUnused(joined.Length);
        var text = Finish(joined);
        LargeTexts.FreeUnused(text.Length);
        return text;
    }
}
