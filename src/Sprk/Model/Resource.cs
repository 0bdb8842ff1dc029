using Sprk.Diagnostics;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk;

/// <summary>An entry of the page. By itself it is a text, in which holes and content variables are filled.</summary>
/// <param name="info">The text, or null for an entry that prints nothing.</param>
public class Resource(string? info = null)
{
    /// <summary>An empty line.</summary>
    public static Resource Blank => new("");

    /// <summary>The line <c>Usage: COMMAND [OPTION ...]</c>.</summary>
    public static Resource Usage => new("Usage: {{ sprk.command }} [OPTION ...]") { Key = "usage" };

    /// <summary>The line that <c>--version</c> prints.</summary>
    public static Resource VersionLine => new("sprk v{{ sprk.version }}") { Key = "version", IsVersion = true };

    /// <summary>The line <c>Using: TOOL</c>.</summary>
    public static Resource UsingLine => new("Using: {{ sprk.tool }}") { Key = "using" };

    /// <summary>What the page prints, as written.</summary>
    public string? Info { get; } = info;

    /// <summary>What the page knows this entry by. For an option it is <c>--word</c>, or else <c>-x</c>.</summary>
    public string? Key { get; init; }

    /// <summary>The text with its places, when it comes from a Sprkfile.</summary>
    internal HoleText? Text { get; init; }

    internal Origin? Origin { get; init; }

    internal SourceRange Place { get; init; }

    internal bool IsVersion { get; private init; }
}
