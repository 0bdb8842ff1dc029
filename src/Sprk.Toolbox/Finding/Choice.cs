using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Sharing;

namespace Sprk.Finding;

/// <summary>Works out which tool a command line is for.</summary>
internal sealed class Choice(Session session)
{
    private string? project;

    /// <summary>Whether the command line named the file or the tool.</summary>
    public bool IsNamed { get; private set; }

    /// <summary>The name of a Sprkfile that is run as a command of its own.</summary>
    public string? Command { get; private set; }

    /// <summary>The folder of the Sprkfile in use; but for a script that is run inside a project, that project's.</summary>
    public string? ProjectFolder =>
        Catalog.Local is { } local && (project is null || HasUsualName(local.Source.Path)) ? local.Location.Folder
        : project is null ? null
        : Paths.Parent(project);

    private Catalog Catalog => session.Catalog;

    /// <summary>The tool. A first word that named its file is taken out of the words.</summary>
    public Tool Make(List<string> words)
    {
        project = Catalog.ProjectFile(session.Environment.Folder);
        if (words is [[not '-', ..] first, ..] && Paths.Parts(first).Length > 1)
        {
            Name(first);
            Command = HasUsualName(first) ? null : Path.GetFileName(first);
            words.RemoveAt(0);
        }
        else if (project is not null)
        {
            Catalog.Local = session.Engine.Read(project, new(Paths.Parent(project)) { IsProject = true, TrustPath = project });
        }

        var tool = Active();
        if (session.Engine.TakeValue("sprkfile", words, tool) is { } path)
        {
            Name(path);
            tool = Active();
        }

        if (session.Engine.TakeValue("using", words, tool) is { } name)
            (tool, IsNamed) = (Using(name), true);
        return tool.Faults.Count > 0 && Catalog.Local is null ? WithWayOut(tool) : tool;
    }

    // A broken personal file must not take away the letters that mend it.
    private static Tool WithWayOut(Tool tool)
    {
        foreach (var flags in (string[])["-B, --backup", "-U, --update", "-S, --switch"])
        {
            if (tool.Page.Find(flags[..2]) is null && tool.Page.Find(flags[4..]) is null)
                tool.Page.Add(new Option(flags, ""));
        }

        return tool;
    }

    private bool HasUsualName(string path) => Path.GetFileName(path).Equals(session.FileName, StringComparison.OrdinalIgnoreCase);

    private void Name(string given)
    {
        var path = given.Length == 0 ? "" : Paths.Full(session.Environment.Folder, given);
        path = Directory.Exists(path) ? Catalog.FileIn(path, session.FileName) ?? "" : path;
        (Catalog.Local, IsNamed) = (
            Path.Exists(path)
                ? session.OpenNamed(path)
                : throw new SprkException(Codes.Usage, $"there is no Sprkfile at '{given}'"),
            true
        );
    }

    private Tool Active()
    {
        try
        {
            if (
                !IsNamed
                && session.Stores.Settings.Exists
                && session.Stores.Settings.Find(session.SwitchKey) is [_, var name]
                && Catalog.Find(name) is { } switched
            )
                return switched;
            return (Catalog.Local ?? Catalog.Personal) is { } file
                ? session.Engine.Build(file.Sections[0])
                : Catalog.Get(session.DefaultTool);
        }
        catch (Exception failure) when (failure is SprkException or IOException or UnauthorizedAccessException)
        {
            // Built-ins that need no tool still work.
            return new("") { Faults = { SprkException.From(failure).Fault } };
        }
    }

    private Tool Using(string name) =>
        (Fetched.IsSource(name) ? null : Catalog.Find(name))
        ?? (
            Fetched.IsSource(name) || (name.Length > 0 && Directory.Exists(Paths.Full(session.Environment.Folder, name)))
                ? session.Engine.Build(session.Fetch(name).Document.Sections[0])
                : Catalog.Get(name)
        );
}
