using Sprk.Files;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.BuiltIns;

/// <summary>A file, folder or link of the source.</summary>
/// <param name="Path">Its full path.</param>
/// <param name="Relative">Its path from the source, with <c>/</c> between the parts.</param>
/// <param name="Stat">What it is.</param>
/// <param name="Name">The last part of its path.</param>
/// <param name="Parent">Its folder, unless that is the source itself.</param>
internal sealed record SourceEntry(string Path, string Relative, Stat Stat, MarkedText Name, SourceEntry? Parent)
{
    /// <summary>A file's text or a link's target. It is null for a binary file.</summary>
    public MarkedText? Text { get; init; }

    public TextForm Form { get; init; } = TextForm.Plain;

    /// <summary>Whether it is a link that a step must make, because <c>@copy</c> fills no hole in a target.</summary>
    public bool NeedsLinkStep => Stat.Kind == Kind.Link && Text is { Matches.Count: > 0 };

    public string PathWithHoles(Delimiters marks) =>
        Parent is null ? Name.WithHoles(marks) : $"{Parent.PathWithHoles(marks)}/{Name.WithHoles(marks)}";

    public Content ContentWithHoles(Delimiters marks) =>
        Text is { Matches.Count: > 0 } ? new(Form.Encode(Text.WithHoles(marks), Path)) : new(Path, Stat.Size);
}
