using Sprk.Diagnostics;

namespace Sprk.Syntax;

/// <summary>What the outline of a Sprkfile has: page text, options and directives, with no word read yet.</summary>
internal abstract record Part;

/// <summary>Adjacent lines of page text; or, with no text, a blank line.</summary>
internal sealed record TextPart(Excerpt? Text) : Part;

internal sealed record OptionPart(OptionHead Head, int Indent, Excerpt Description, OptionLines Lines) : Part;

/// <summary>The directives under an option.</summary>
internal sealed class OptionLines
{
    /// <summary>The place of the option's flags.</summary>
    public SourceRange Head { get; set; }

    public List<DirectivePart> Directives { get; } = [];

    /// <summary>The indentation of the first of them.</summary>
    public int Indent { get; set; }

    public bool HasFaults { get; set; }
}

/// <summary>A line of page text that stands where the step above it would have its content.</summary>
internal sealed record StrayLine(SourceRange Text, DirectiveSpec Above, OptionLines? Owner);

/// <summary>A line of page text that is indented further than the option above it.</summary>
internal sealed record TextUnderOption(SourceRange Place, int Indent, OptionLines Owner, bool IsDescription, bool FollowsBlank);

/// <param name="Directive">What the word means.</param>
/// <param name="Place">The <c>@word</c>.</param>
/// <param name="End">Where its line ends.</param>
internal sealed record DirectivePart(DirectiveSpec Directive, SourceRange Place, int End) : Part
{
    /// <summary>Whether it takes no block, because its line has the word that a block would stand for.</summary>
    public bool HasWordForBlock { get; set; }

    public List<DirectivePart> Steps { get; } = [];

    public List<Line> Content { get; set; } = [];
}

/// <summary>The part of a Sprkfile that one tool has.</summary>
internal sealed class Section(Document document, string name, SourceRange place)
{
    public Document Document { get; } = document;

    public Origin Origin { get; } = new(name, document.Source, document.Location);

    public string Name => Origin.Name;

    /// <summary>Its <c>@tool</c> line, or the start of the file.</summary>
    public SourceRange Place { get; } = place;

    public int End { get; set; } = document.Source.Text.Length;

    public ReadOnlySpan<char> Text => Document.Source.Text.AsSpan(Place.Offset..End);

    public List<Part> Parts { get; } = [];

    /// <summary>Those of its parts that are first-column directives.</summary>
    public List<DirectivePart> Directives => Parts.FindAll(part => part is DirectivePart).ConvertAll(part => (DirectivePart)part);

    /// <summary>The tools that its <c>@extends</c> and <c>@use</c> lines name, once found.</summary>
    public HashSet<Section> Named { get; } = [];
}
