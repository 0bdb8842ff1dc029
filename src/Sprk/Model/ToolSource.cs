using Sprk.Syntax;

namespace Sprk.Model;

/// <summary>Where a recorded tool came from. With only a name, it is found as <c>--using</c> finds it.</summary>
internal sealed record ToolSource(string Name)
{
    /// <summary>Its Sprkfile, from the project's root.</summary>
    public string? File { get; init; }

    /// <summary>Its Sprkfile's full path, tried when the project has moved away from it.</summary>
    public string? FullFile { get; init; }

    /// <summary>Its git URL, with any <c>#REF</c>.</summary>
    public string? Url { get; init; }

    public string? Commit { get; init; }

    /// <summary>Whether it was an installed copy of that URL, which a refresh then prefers to a new fetch.</summary>
    public bool IsInstalled { get; init; }

    /// <summary>
    /// Whether it has no <c>@tool</c> line, so that its name tells only how the user ran it. A record does not keep this.
    /// </summary>
    public bool IsUnnamed { get; init; }

    /// <summary>Whether it is the tool that a record names.</summary>
    public bool IsSameAs(ToolSource recorded)
    {
        // Release 2.0.0 recorded a C# program's unnamed tool under the default name.
        var isOldName = IsUnnamed && File is null && recorded is { Name: Document.DefaultName, File: null, Url: null };
        return Name == recorded.Name || isOldName || IsFileOf(recorded);
    }

    /// <summary>Whether it is the same tool of the same Sprkfile, seen from a project that may have moved.</summary>
    public bool IsFileOf(ToolSource other)
    {
        var isSameFile = File is not null && (File == other.File || (FullFile is not null && FullFile == other.FullFile));
        return isSameFile && (IsUnnamed || Name == other.Name);
    }
}
