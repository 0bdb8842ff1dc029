using Microsoft.CodeAnalysis;

namespace Sprk.Tests.Structure;

/// <summary>One place where the source uses a type or one of its members.</summary>
/// <param name="File">The path from the top of the checkout, with forward slashes.</param>
/// <param name="Line">The line, counted from 1.</param>
/// <param name="From">The name of the outermost type around that place.</param>
/// <param name="To">The type that is used. A nested type counts as the outermost type around it.</param>
internal sealed record Reference(string File, int Line, string From, INamedTypeSymbol To)
{
    /// <summary>The folder of src/Sprk that holds the place, or null in another project.</summary>
    public string FromFolder => Sources.FolderOf(File);

    /// <summary>The file that declares the type, or null for a type from a library.</summary>
    public string ToFile => Sources.FileOf(To);

    /// <summary>The folder of src/Sprk that declares the type, or null if it is declared elsewhere.</summary>
    public string ToFolder => Sources.FolderOf(ToFile);

    public override string ToString() => $"{File}:{Line}: {From} -> {To.Name}";
}
