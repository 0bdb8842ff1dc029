using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Hosting;
using Sprk.Keeping;
using Sprk.Serving;
using Sprk.Sharing;
using Sprk.Surroundings;
using Sprk.Syntax;

namespace Sprk.Finding;

/// <summary>A toolbox during one invocation: the user's tools and stores, and the engine that runs them.</summary>
internal sealed class Session
{
    /// <summary>The key in the settings for the tool that is active outside any project.</summary>
    public const string GlobalSwitchKey = "*";

    private readonly List<FetchedTools> fetched = [];

    public Session(Toolbox toolbox, RunEnvironment environment, Reporter reporter)
    {
        Toolbox = toolbox;
        Environment = environment;
        Reporter = reporter;
        Stores = new(environment.ConfigFolder(toolbox.Name), environment.StateFolder(toolbox.Name));
        Chooser = new(this);
        Catalog = new(this, toolbox, Stores);
        Resolver = new(this);
        Hooks = new(this);
        Engine = new(Resolver, Hooks, reporter);
        Engine.Adopt(Server.NewHost());
        new ToolboxOptions(this).AddAll();
        if (toolbox.AddedHost is { } added)
            Engine.Adopt(added);
        foreach (var tool in toolbox.Tools)
        {
            if (tool.Host is { } host)
                Engine.Adopt(host);
        }
    }

    public Toolbox Toolbox { get; }

    public RunEnvironment Environment { get; }

    public Reporter Reporter { get; }

    public Engine Engine { get; }

    public SessionResolver Resolver { get; }

    public SessionHooks Hooks { get; }

    public ToolChooser Chooser { get; }

    public Stores Stores { get; }

    public Catalog Catalog { get; }

    public Trust Trust => field ??= new(this);

    public string FileName => Environment.Variable("SPRK_FILENAME") is { } name ? Path.GetFileName(name) : "Sprkfile";

    /// <summary>The key in the settings for the active tool: the project's file, if there is one.</summary>
    public string SwitchKey => Catalog.Local is { } local ? FileSystem.Real(local.Source.Path) : GlobalSwitchKey;

    /// <summary>Whether the command line named the file or the tool.</summary>
    public bool WasChosen => Chooser.IsNamed;

    public string DefaultTool => Toolbox.Default ?? (Toolbox.Tools is [var first, ..] ? first.Name : "combined");

    public bool HasOnlySamples => Toolbox.HasSamples && !Toolbox.Any();

    /// <summary>A Sprkfile that the user named, which needs no trust.</summary>
    public Document OpenNamed(string path) => Engine.Read(path, new(Paths.Parent(FileSystem.Real(path))));

    /// <summary>Gets the tools of a folder or a git URL, for the length of this run.</summary>
    public FetchedTools Fetch(string source)
    {
        if (!Resolver.MayFetch && !IsFolderWithSprkfile(source))
            throw new SprkException(Codes.Usage, $"'{source}' is not a folder with a {FileName}");
        if (fetched.Find(one => one.Source == source) is { } known)
            return known;
        var added = FetchedTools.From(source, this);
        fetched.Add(added);
        return added;
    }

    public FetchedTools? FetchedFor(Tool tool) =>
        fetched.Find(one => tool.Sections.Exists(section => section.Document == one.Document));

    public void DropFetched() => fetched.ForEach(one => one.Dispose());

    private bool IsFolderWithSprkfile(string source)
    {
        var folder = Paths.Full(Environment.Folder, source);
        return Directory.Exists(folder) && Catalog.FileIn(folder, FileName) is not null;
    }
}
