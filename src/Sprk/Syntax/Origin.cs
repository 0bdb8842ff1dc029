using Sprk.Diagnostics;
using Sprk.Files;

namespace Sprk.Syntax;

internal enum RootChoice
{
    Here,
    Project,
}

/// <summary>Where a Sprkfile lives, and what follows from that.</summary>
/// <param name="Folder">What its paths are relative to.</param>
internal sealed record SprkfileLocation(string Folder)
{
    /// <summary>Whether it is the project's own file, whose options start in its folder.</summary>
    public bool IsProject { get; init; }

    /// <summary>The found file that the user must trust before this one runs a step.</summary>
    public string? TrustPath { get; init; }

    /// <summary>A folder outside which it may read nothing.</summary>
    public string? ReadBoundary { get; init; }

    /// <summary>Where the host looks first for the tools that it names.</summary>
    public int Layer { get; init; }

    /// <summary>The full path of a file that the Sprkfile names.</summary>
    public string Locate(string path, SourceRange place)
    {
        if (path.Contains('\0'))
            throw new SprkException(Codes.BadValue, "a path cannot hold a NUL character", place);
        var full = Paths.Full(Folder, path);
        var isAllowed = ReadBoundary is null || Paths.Holds(FileSystem.Real(ReadBoundary), FileSystem.Real(full));
        if (!isAllowed)
            throw new SprkException(
                Codes.OutsideRoot,
                $"'{path}' leads outside the tool's own folder, and a shared tool may read nothing there",
                place
            );
        return full;
    }
}

/// <summary>The tool, in a Sprkfile, that a line was written for. It stays with the line when another tool inherits that.</summary>
internal sealed class Origin(string name, Source source, SprkfileLocation location)
{
    public string Name { get; } = name;

    public Source Source { get; } = source;

    public SprkfileLocation Location { get; } = location;

    public RootChoice? Root { get; set; }
}
