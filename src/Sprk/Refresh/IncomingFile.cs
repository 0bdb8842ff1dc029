using Sprk.Files;

namespace Sprk.Refresh;

/// <summary>A file that is new, or that the tool has changed.</summary>
/// <param name="Path">The tool's name for it, from the root.</param>
/// <param name="Was">What was generated then, if anything.</param>
/// <param name="Fresh">What is generated now.</param>
internal sealed record IncomingFile(string Path, BaseFile? Was, Node Fresh)
{
    /// <summary>What is merged into the project's file.</summary>
    public BaseFile Theirs { get; init; } = BaseFile.Of(Fresh);

    /// <summary>Where it goes in the project.</summary>
    public string Place { get; init; } = Path;

    /// <summary>What later recorded runs do to it, which is not the user's work.</summary>
    public List<ForeignEdit> LaterEdits { get; init; } = [];
}
