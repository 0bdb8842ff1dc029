using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Finding;
using Sprk.Generating;
using Sprk.Model;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Sharing;

/// <summary>Says where a tool came from, for a project's record, and finds it again from that.</summary>
internal static class Provenance
{
    public static ToolSource Of(Tool tool, string root, Session session)
    {
        var document = tool.Sections is [.., var own] && session.Toolbox.Find(tool.Name) != tool ? own.Document : null;
        if (session.FetchedFor(tool) is { Commit: not null } fetched)
        {
            var source = session.Chooser.SourceOfUpdates ?? fetched.Source;
            return new(tool.Name) { Url = UrlSecrets.Remove(source), Commit = fetched.Commit };
        }

        if (document is { Location.Layer: Layers.Installed } && session.FetchedFor(tool) is null)
        {
            if (InstalledAs(tool.Name, session).FirstOrDefault() is { Commit.Length: > 0 } installed)
                return new(tool.Name) { Url = UrlSecrets.Remove(installed.Source), Commit = installed.Commit, IsInstalled = true };
            return new(tool.Name);
        }

        if (document is not { Location.Layer: Layers.Local or Layers.Installed, Source.IsFile: true })
            return new(tool.Name);
        var path = FileSystem.Real(document.Source.Path);
        var top = FileSystem.Real(root);
        return new(tool.Name)
        {
            File = Paths.Relative(top, path),
            FullFile = Paths.Holds(FileSystem.GitTop(top) ?? top, path) ? null : path,
            IsUnnamed = document is { Sections: [{ Place.Length: 0 }], Imports: [] },
        };
    }

    public static Tool Recall(ToolSource source, string root, Tool current, Session session)
    {
        if (CommandTool.IsSourceOf(source))
            return CommandTool.Make(session);
        if (session.WasChosen && current.Name == source.Name)
            return current;
        var candidates = Candidates(source, root, session).ToList();
        if (candidates.Find(section => section.Name == source.Name) is { } found)
            return session.Engine.Build(found);

        // A file with no @tool line has the name under which it was first read, which may be that of another recorded run.
        if (source.File is not null && candidates is [{ Place.Length: 0 } unnamed])
            return session.Engine.Build(unnamed);
        if (source.File is null && session.Toolbox.Find(source.Name) is { } codeTool)
            return codeTool;
        if (session.WasChosen)
            return current;
        var origin = source.File ?? source.Url;
        var ofOrigin = origin is null ? "" : $" of {origin}";
        throw new SprkException(
            Codes.UnknownTool,
            $"this project was made by the tool '{source.Name}'{ofOrigin}, which is not there",
            hint: "name today's copy with --sprkfile PATH or --using TOOL"
        );
    }

    private static IEnumerable<InstalledTool> InstalledAs(string name, Session session) =>
        session.Catalog.InstalledRows.Select(InstalledTool.Of).Where(installed => installed.Name == name);

    private static IEnumerable<Section> Candidates(ToolSource source, string root, Session session)
    {
        var isInstalled =
            source is { IsInstalled: true, Url: { } url }
            && InstalledAs(source.Name, session).Any(installed => installed.IsFrom(url, isFolder: false));
        var path = new[] { source.File, source.FullFile }
            .OfType<string>()
            .Select(file => Paths.Full(root, file))
            .FirstOrDefault(File.Exists);

        // A record comes with a clone, so the user did not choose the file that it names, and that file needs trust.
        if (path is not null)
            return session.Engine.Read(path, new(Paths.Parent(path)) { TrustPath = path }, source.Name).Available();
        if (source.File is not null)
            return [];
        if (source.Url is not null && !isInstalled && !session.WasChosen)
            return session.Fetch(source.Url).Document.Available();
        return session.Catalog.Named(source.Name, isInstalled ? Layers.Installed : Layers.Personal);
    }
}
