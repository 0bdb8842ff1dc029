using Sprk.Diagnostics;

namespace Sprk.Syntax;

/// <summary>A Sprkfile in outline. Reading never throws: what is wrong is in <see cref="Faults"/>.</summary>
internal sealed class Document(Source source, SprkfileLocation home)
{
    public const string DefaultName = "main";

    public Source Source { get; } = source;

    public SprkfileLocation Location { get; } = home;

    public List<Section> Sections { get; } = [];

    public List<DirectivePart> ImportLines { get; } = [];

    public List<(Word Word, Document Document)> Imports { get; } = [];

    public List<SourceRange> Comments { get; } = [];

    public List<StrayLine> Strays { get; } = [];

    /// <summary>Lines of page text that are indented under an option, where its steps go.</summary>
    public List<TextUnderOption> TextUnderOptions { get; } = [];

    public List<Fault> Faults { get; } = [];

    /// <summary>The one warning that an ordinary run prints.</summary>
    public Fault? Warning { get; set; }

    /// <summary>This file and all that it imports, nearest first.</summary>
    public List<Document> WithImports()
    {
        List<Document> found = [this];
        for (var i = 0; i < found.Count; i++)
        {
            foreach (var (_, document) in found[i].Imports)
            {
                if (!found.Contains(document))
                    found.Add(document);
            }
        }

        return found;
    }

    /// <summary>The tools that it makes available by name.</summary>
    public IEnumerable<Section> Available() =>
        Imports.Count == 0 ? Sections : WithImports().SelectMany(document => document.Sections);
}
