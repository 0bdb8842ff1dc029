using Sprk.Diagnostics;

namespace Sprk.Text;

internal enum PieceKind
{
    Literal,
    Variable,
    Hole,
}

/// <summary>A part of a text: plain text, a content variable as written, or the code inside a hole.</summary>
internal readonly record struct Piece(PieceKind Kind, string Text, SourceRange Place, string? Name = null, string? Key = null);
