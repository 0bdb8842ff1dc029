using Sprk.Model;
using Sprk.Syntax;

namespace Sprk.Loading;

/// <summary>Finds tools and Sprkfiles for one invocation. The defaults suit a lone tool; a toolbox overrides them.</summary>
/// <param name="only">The lone tool, if there is one.</param>
internal class ToolResolver(Tool? only = null)
{
    /// <summary>Whether choosing a tool may reach out to git, which tab completion must never do.</summary>
    public bool MayFetch { get; set; } = true;

    /// <summary>The Sprkfile that <c>--check</c> reads when it is given none.</summary>
    public virtual Document? ChosenFile => null;

    /// <summary>The tool that a command line is for. Words that only chose it are taken out.</summary>
    public virtual Tool Choose(List<string> words) => only!;

    /// <summary>The tools of a name, for a Sprkfile that neither holds nor imports one.</summary>
    public virtual IEnumerable<Section> SectionsNamed(string name, SprkfileLocation from) => [];

    /// <summary>A tool that C# made, which Sprkfiles can name.</summary>
    public virtual Tool? FindCodeTool(string name) => null;

    /// <summary>A file that was named to <c>--check</c>, or null to have it read as any other.</summary>
    public virtual Document? OpenNamed(string path) => null;

    /// <summary>The path of the Sprkfile in a module's folder, or null if it has none.</summary>
    public virtual string? SprkfileIn(string folder)
    {
        var path = Path.Join(folder, "Sprkfile");
        return File.Exists(path) ? path : null;
    }

    /// <summary>The names that it has of a kind, for completion and suggestions.</summary>
    public virtual IEnumerable<string> Offers(Offer kind) => [];

    /// <summary>Variables that make this program run a tool in a transcript.</summary>
    public virtual IEnumerable<(string Name, string Value)> TestVariables(Tool tool, string folder) => [];

    /// <summary>Releases what it fetched.</summary>
    public virtual void Close() { }
}
