using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Generating;
using Sprk.Sharing;

namespace Sprk.Finding;

/// <summary>Works out which tool a command line is for.</summary>
internal sealed class ToolChooser(Session session)
{
    private string? project;

    /// <summary>Whether the command line named the file or the tool.</summary>
    public bool IsNamed { get; private set; }

    /// <summary>What would name them again, from any folder.</summary>
    public List<string> ChoosingWords { get; } = [];

    /// <summary>The name of a Sprkfile that is run as a command of its own.</summary>
    public string? Command { get; private set; }

    /// <summary>The folder of the Sprkfile in use. A script that is run inside a project gets that project's folder.</summary>
    public string? ProjectFolder
    {
        get
        {
            if (Catalog.Local is { } local && (project is null || HasUsualName(local.Source.Path)))
                return local.Location.Folder;
            return project is null ? null : Paths.Parent(project);
        }
    }

    /// <summary>Where the updates of a project that is being adopted come from. Its tool is fetched at an older commit.</summary>
    public string? SourceOfUpdates { get; private set; }

    private Catalog Catalog => session.Catalog;

    /// <summary>Chooses the tool. If the first word is the path of a Sprkfile, it is removed from the words.</summary>
    public Tool Choose(List<string> words)
    {
        project = Catalog.ProjectFile(session.Environment.Folder);
        if (words is [[not '-', ..] first, ..] && Paths.Parts(first).Length > 1)
        {
            UseFile(first);
            Command = HasUsualName(first) ? null : Path.GetFileName(first);
            words.RemoveAt(0);
        }
        else if (project is not null)
        {
            Catalog.Local = session.Engine.Read(project, new(Paths.Parent(project)) { IsProject = true, TrustPath = project });
        }

        var tool = Active();
        if (CommandTool.Choose(words, tool, session) is { } commandTool)
            return commandTool;
        if (session.Engine.TakeValue("sprkfile", words, tool) is { } path)
        {
            UseFile(path);
            tool = Active();
        }

        if (session.Engine.TakeValue("using", words, tool) is { } name)
        {
            tool = Using(name);
            IsNamed = true;
        }

        if (!IsNamed && (words.Contains("--adopt") || words.Contains("--sprk-adopt")))
            tool = TemplateOfProject(words, tool) ?? tool;

        return tool.Faults.Count > 0 && Catalog.Local is null ? WithRepairOptions(tool) : tool;
    }

    // A broken personal file must not take away the options that are needed to repair it.
    private static Tool WithRepairOptions(Tool tool)
    {
        foreach (var flags in (string[])["-B, --backup", "-U, --update", "-S, --switch"])
        {
            var letter = flags[..2];
            var word = flags[4..];
            if (tool.Page.Find(letter) is null && tool.Page.Find(word) is null)
                tool.Page.Add(new Option(flags, ""));
        }

        return tool;
    }

    private bool HasUsualName(string path) => Path.GetFileName(path).Equals(session.FileName, StringComparison.OrdinalIgnoreCase);

    private void UseFile(string given)
    {
        var path = given.Length == 0 ? "" : Paths.Full(session.Environment.Folder, given);
        if (Directory.Exists(path))
            path = Catalog.FileIn(path, session.FileName) ?? "";
        if (!Path.Exists(path))
            throw new SprkException(Codes.Usage, $"there is no Sprkfile at '{given}'");
        Catalog.Local = session.OpenNamed(path);
        ChoosingWords.Clear();
        ChoosingWords.AddRange("--sprk-sprkfile", path);
        IsNamed = true;
    }

    private Tool Active()
    {
        try
        {
            if (SwitchedTool() is { } switched)
                return switched;
            var file = Catalog.Local ?? Catalog.Personal;
            return file is null ? Catalog.Get(session.DefaultTool) : session.Engine.Build(file.Sections[0]);
        }
        catch (Exception failure) when (failure is SprkException or IOException or UnauthorizedAccessException)
        {
            // Built-ins that need no tool still work.
            return new("") { Faults = { SprkException.From(failure).Fault } };
        }
    }

    private Tool? SwitchedTool()
    {
        if (IsNamed || !session.Stores.Settings.Exists)
            return null;
        return session.Stores.Settings.Find(session.SwitchKey) is [_, var name] ? Catalog.Find(name) : null;
    }

    private Tool? TemplateOfProject(List<string> words, Tool active)
    {
        if (session.Engine.TemplateToAdopt(words, active) is not var (then, updates))
            return null;
        SourceOfUpdates = updates;
        return session.Engine.Build(session.Fetch(then).Document.Sections[0]);
    }

    private Tool Using(string name)
    {
        var isSource = FetchedTools.IsSource(name);
        var known = isSource ? null : Catalog.Find(name);
        var folder = name.Length > 0 ? Paths.Full(session.Environment.Folder, name) : null;
        var isFolder = known is null && Directory.Exists(folder);
        ChoosingWords.AddRange("--sprk-using", isFolder ? folder! : name);
        if (!isSource && !isFolder)
            return known ?? Catalog.Get(name);
        return session.Engine.Build(session.Fetch(name).Document.Sections[0]);
    }
}
