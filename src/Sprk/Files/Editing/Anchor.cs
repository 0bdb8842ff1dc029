using System.Text.RegularExpressions;

namespace Sprk.Files;

// The numbers are part of the identity of an edit, which is stored, so a new member goes last.
internal enum Side
{
    End,
    After,
    Before,
    Line,
    Index,
    Top,
}

/// <summary>Where in a file an addition goes.</summary>
internal sealed record Anchor(Side Side, string Text = "", int Number = 0, bool Last = false, Regex? Pattern = null)
{
    public static readonly Anchor End = new(Side.End);

    public string Key => $"{(int)Side} {Number} {Last} {Pattern is null} {Text}";
}

/// <summary>Text to add to a file, and when not to.</summary>
/// <param name="Step">What adds it: the same step never adds the same text at the same anchor twice.</param>
/// <param name="Text">The content, with LF endings.</param>
/// <param name="Anchor">Where it goes.</param>
internal sealed record Addition(object Step, string Text, Anchor Anchor)
{
    public int? Indent { get; init; }

    public bool IsInline { get; init; }

    public string Opening { get; init; } = "";

    public string Closing { get; init; } = "";

    public string? Unless { get; init; }

    public bool Again { get; init; }

    /// <summary>All that decides what it does to a file.</summary>
    public object?[] Facts => [Text, Anchor.Key, Indent, IsInline, Opening, Closing, Unless, Again];
}
