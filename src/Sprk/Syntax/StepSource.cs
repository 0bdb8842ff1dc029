namespace Sprk.Syntax;

/// <summary>A file or folder beside the Sprkfile that a step reads and fills.</summary>
/// <param name="Path">The word that names it.</param>
/// <param name="RawGlobs">The entries that are taken as they are. A glob with a hole counts as <c>*</c>.</param>
/// <param name="SkipGlobs">The entries that are left out, in the same form.</param>
internal sealed record StepSource(Word Path, List<string> RawGlobs, List<string> SkipGlobs)
{
    /// <summary>Whether a single file's own name, with its holes filled, may name the copy.</summary>
    public bool FillsFileName { get; init; }
}
