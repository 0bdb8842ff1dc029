using Sprk.Files;
using Sprk.Loading;
using Sprk.Model;
using Sprk.Syntax;

namespace Sprk.Finding;

/// <summary>Finds tools for the engine: the project's, the user's own, the installed ones and the samples.</summary>
internal sealed class SessionResolver(Session session) : ToolResolver
{
    private Tool? chosen;

    public override Document? ChosenFile
    {
        get
        {
            if (chosen?.Sections is [.., var own] && FindCodeTool(chosen.Name) != chosen)
                return own.Document;
            if (chosen?.Faults.Count > 0)
                throw new SprkException(chosen.Faults);
            return null;
        }
    }

    private Catalog Catalog => session.Catalog;

    // A transcript has a configuration of its own, but its tool may extend one of the user's.
    private Catalog Parents =>
        field ??= Variable(TranscriptVariables.Parents) is { } folder
            ? new Catalog(session, session.Toolbox, new(folder, folder))
            : Catalog;

    public override Tool Choose(List<string> words)
    {
        chosen = Variable(TranscriptVariables.Tool) is { } tested ? UnderTest(tested) : session.Chooser.Choose(words);
        return chosen;
    }

    public override IEnumerable<Section> SectionsNamed(string name, SprkfileLocation from) => Parents.Named(name, from.Layer);

    public override Tool? FindCodeTool(string name) => session.Toolbox.Find(name);

    public override string? SprkfileIn(string folder) => Catalog.FileIn(folder, session.FileName);

    public override Document OpenNamed(string path)
    {
        if (Directory.Exists(path))
            path = Catalog.FileIn(path, session.FileName) ?? Path.Join(path, session.FileName);
        return session.OpenNamed(path);
    }

    public override IEnumerable<string> Offers(Offer kind) =>
        kind switch
        {
            Offer.Tools => Catalog.Names(),
            Offer.InstalledTools => Catalog.InstalledRows.Select(row => row[0]),
            Offer.Snippets => SnippetNames(),
            Offer.Places => session.Stores.Places.Read().Where(row => Directory.Exists(row[1])).Select(row => row[0]),
            _ => [],
        };

    public override IEnumerable<(string Name, string Value)> TestVariables(Tool tool, string folder)
    {
        var isFromFile = FindCodeTool(tool.Name) != tool && tool.Sections is [.., { Document.Source.IsFile: true }];
        return
        [
            (TranscriptVariables.Tool, tool.Name),
            (TranscriptVariables.File, isFromFile ? tool.Sections[^1].Document.Source.Path : ""),
            (TranscriptVariables.Home, folder),
            (TranscriptVariables.Command, session.Hooks.Command),
            (TranscriptVariables.Parents, Variable(TranscriptVariables.Parents) ?? session.Stores.Folder),
        ];
    }

    public override void Close() => session.DropFetched();

    private string? Variable(string name) => session.Environment.Variable(name);

    private IEnumerable<string> SnippetNames()
    {
        var ofTool = chosen?.Snippets.Keys.AsEnumerable() ?? [];
        return ofTool.Union(session.Hooks.StoredSnippets().Keys).Order(StringComparer.Ordinal);
    }

    private Tool UnderTest(string name)
    {
        if (Variable(TranscriptVariables.File) is { } file)
            Catalog.Local = session.Engine.Read(file, new(Paths.Parent(FileSystem.Real(file))), name);
        return Catalog.Get(name);
    }
}
