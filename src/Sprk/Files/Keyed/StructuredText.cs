namespace Sprk.Files;

/// <summary>
/// A file's text, parsed once and then edited in place. It is turned back into text only when something reads the file, so
/// that many edits to one file do not each cost a pass over all of it.
/// </summary>
internal abstract class StructuredText
{
    /// <summary>The text with every edit so far.</summary>
    public abstract Printout Print();
}
