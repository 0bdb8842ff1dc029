using Sprk.Diagnostics;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Syntax;

/// <summary>A word of a directive's line. It was split off before its holes are filled, so a value is never split.</summary>
internal sealed record Word(HoleText Text, bool IsQuoted = false)
{
    public SourceRange Place => Text.Place;

    public string? Literal => Text.Literal;

    /// <summary>The first unquoted text in it that a shell would take for syntax.</summary>
    public SourceRange? ShellSyntax { get; init; }

    public bool IsFlag => !IsQuoted && Literal is { } text && OptionHead.Starts(text) && !char.IsDigit(text[1]);

    /// <summary>Whether the author started it with <c>~/</c>.</summary>
    public bool IsUnderHome =>
        Text.Pieces is [{ Kind: PieceKind.Literal, Text: ['~', ..] start }, ..]
        && (Conventions.IsUnderHome(start) || (start == "~" && Text.Pieces.Count == 1));

    /// <summary>Whether the author ended it with <c>/</c>.</summary>
    public bool EndsAsFolder => Text.Pieces is [.., { Kind: PieceKind.Literal } last] && Path.EndsInDirectorySeparator(last.Text);

    /// <summary>The word as written, for a place where holes have no meaning.</summary>
    public string Plain
    {
        get
        {
            if (Text.HasHoles)
                throw new SprkException(Codes.Syntax, "a hole cannot stand here", Place);
            return Text.Pieces is [var only] ? only.Text : string.Concat(Text.Pieces.Select(piece => piece.Text));
        }
    }
}
