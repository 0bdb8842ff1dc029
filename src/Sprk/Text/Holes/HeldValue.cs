using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>What a hole gave, kept apart from the author's text, which has <see cref="Mark"/> in its place.</summary>
internal sealed record HeldValue(object? Value, SourceRange Place)
{
    /// <summary>No script can hold this character, so it is never the author's.</summary>
    public const char Mark = '\0';
}
