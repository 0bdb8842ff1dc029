namespace Sprk.Finding;

/// <summary>A toolbox during one invocation: which tool runs, and what the user has stored.</summary>
internal sealed class Session : Host
{
    /// <summary>What the tool that is active outside any project is stored under.</summary>
    public const string Everywhere = "*";

    private const string TestFile = "SPRK_TEST_FILE";
    private const string TestTool = "SPRK_TEST_TOOL";
    private const string TestHome = "SPRK_TEST_HOME";
    private const string TestCommand = "SPRK_TEST_COMMAND";
    private const string TestParents = "SPRK_TEST_PARENTS";

    private readonly Toolbox toolbox;
    private readonly List<Fetched> fetched = [];
    private string command;
    private string? project;
    private Tool? chosen;

    public Session(Toolbox toolbox, World world)
    {
        (this.toolbox, World, command) = (toolbox, world, toolbox.Name);
        Stores = new(world.ConfigFolder(toolbox.Name), world.StateFolder(toolbox.Name));
        Catalog = new(this, toolbox, Stores);
        Server.AddTo(this);
        ToolboxOptions.AddTo(this);
        if (toolbox.AddedHost is { } added)
            Adopt(added);
        toolbox.Tools.FindAll(tool => tool.Host is not null).ForEach(tool => Adopt(tool.Host!));
    }

    public World World { get; }

    public Stores Stores { get; }

    public Catalog Catalog { get; }

    public Trust Trust => field ??= new(this);

    public string FileName => World.Variable("SPRK_FILENAME") is { } name ? Path.GetFileName(name) : "Sprkfile";

    /// <summary>What the active tool is stored under: the project's file, if there is one.</summary>
    public string SwitchKey => Catalog.Local is { } local ? Look.Real(local.Source.Path) : Everywhere;

    /// <summary>Whether the command line named the file or the tool.</summary>
    public bool WasChosen { get; private set; }

    public string DefaultTool => toolbox.Default ?? (toolbox.Tools is [var first, ..] ? first.Name : "combined");

    public bool HasOnlySamples => toolbox.HasSamples && !toolbox.Any();

    internal override string Command => command;

    internal override string StoreName => toolbox.Name;

    internal override bool IsLocal => Catalog.Local is not null;

    internal override string UserHome => World.Home;

    internal override string? TranscriptFolder => World.Variable(TestHome);

    internal override string? ProjectFolder => TranscriptFolder
        ?? (Catalog.Local is { } local && (project is null || Path.GetFileName(local.Source.Path).Equals(FileName, StringComparison.OrdinalIgnoreCase)) ? local.Home.Folder : null)
        ?? (project is null ? null : Paths.Parent(project));

    internal override Document? Unchosen =>
        chosen?.Sections is [.., var own] && toolbox.Find(chosen.Name) != chosen ? own.Document : chosen?.Faults.Count > 0 ? throw new SprkException(chosen.Faults) : null;

    // A transcript has a configuration of its own, but its tool may extend one of the user's.
    private Catalog Parents => field ??= World.Variable(TestParents) is { } folder ? new(this, toolbox, new(folder, folder)) : Catalog;

    /// <summary>A Sprkfile that the user named, which needs no trust.</summary>
    public Document OpenNamed(string path) => Catalog.Loader.Read(path, new(Paths.Parent(Look.Real(path))));

    /// <summary>Gets the tools of a folder or a git URL, for the length of this run.</summary>
    public Fetched Fetch(string source)
    {
        if (!MayFetch && !(Directory.Exists(Paths.Full(World.Folder, source)) && Catalog.FileIn(Paths.Full(World.Folder, source), FileName) is not null))
            throw new SprkException(Codes.Usage, $"'{source}' is not a folder with a {FileName}");
        if (!fetched.Exists(one => one.Source == source))
            fetched.Add(Fetched.From(source, this));
        return fetched.Find(one => one.Source == source) ?? fetched[^1];
    }

    public Fetched? FetchedFor(Tool tool) => fetched.Find(one => tool.Sections.Exists(section => section.Document == one.Document));

    internal override Document Open(string path) =>
        OpenNamed(Directory.Exists(path) ? Catalog.FileIn(path, FileName) ?? Path.Join(path, FileName) : path);

    internal override Tool Choose(List<string> words)
    {
        if (World.Variable(TestTool) is { } tested)
            return chosen = UnderTest(tested);
        project = Catalog.ProjectFile(World.Folder);
        if (words is [[not '-', ..] first, ..] && Paths.Parts(first).Length > 1)
        {
            Name(first);
            command = Path.GetFileName(first).Equals(FileName, StringComparison.OrdinalIgnoreCase) ? command : Path.GetFileName(first);
            words.RemoveAt(0);
        }
        else if (project is not null)
        {
            Catalog.Local = Catalog.Loader.Read(project, new(Paths.Parent(project)) { IsProject = true, Guard = project });
        }

        var tool = Active();
        if (Take("sprkfile", words, tool) is { } path)
        {
            Name(path);
            tool = Active();
        }

        if (Take("using", words, tool) is { } name)
            (tool, WasChosen) = (Using(name), true);
        return chosen = tool.Faults.Count > 0 && !IsLocal ? WithWayOut(tool) : tool;
    }

    internal override IEnumerable<Section> SectionsNamed(string name, Home from) => Parents.Named(name, from.Layer);

    internal override Tool? Made(string name) => toolbox.Find(name);

    internal override void Admit(Run run, Tool tool) => Trust.Admit(run, tool);

    internal override void Close() => fetched.ForEach(one => one.Dispose());

    internal override IReadOnlyDictionary<string, string> Snippets() => Stores.Snippets.Read().DistinctBy(row => row[0]).ToDictionary(row => row[0], row => row[1]);

    internal override void Entered(string folder) => PlaceOptions.AddCreated(folder, Stores);

    internal override IEnumerable<string> Offers(string kind) => kind switch
    {
        "tools" => Catalog.Names(),
        "installed" => Catalog.InstalledRows.Select(row => row[0]),
        "snippets" => (chosen?.Snippets.Keys.AsEnumerable() ?? []).Union(Snippets().Keys).Order(StringComparer.Ordinal),
        "places" => Stores.Places.Read().Where(row => Directory.Exists(row[1])).Select(row => row[0]),
        _ => [],
    };

    internal override IEnumerable<(string Name, string Value)> TestVariables(Tool tool, string folder) =>
    [
        (TestTool, tool.Name),
        (TestFile, toolbox.Find(tool.Name) != tool && tool.Sections is [.., { Document.Source: { IsFile: true } source }] ? source.Path : ""),
        (TestHome, folder),
        (TestCommand, command),
        (TestParents, World.Variable(TestParents) ?? Stores.Folder),
    ];

    internal override ToolSource SourceOf(Tool tool, string root) => Provenance.Of(tool, root, this);

    internal override Tool Recall(ToolSource source, string root, Run run) => Provenance.Recall(source, root, run, this);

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

    private void Name(string given)
    {
        var path = given.Length == 0 ? "" : Paths.Full(World.Folder, given);
        path = Directory.Exists(path) ? Catalog.FileIn(path, FileName) ?? "" : path;
        (Catalog.Local, WasChosen) = (Path.Exists(path) ? OpenNamed(path) : throw new SprkException(Codes.Usage, $"there is no Sprkfile at '{given}'"), true);
    }

    private Tool Active()
    {
        try
        {
            if (!WasChosen && Stores.Settings.Exists && Stores.Settings.Find(SwitchKey) is [_, var name] && Catalog.Find(name) is { } switched)
                return switched;
            return (Catalog.Local ?? Catalog.Personal) is { } file ? ToolBuilder.Build(file.Sections[0], this) : Catalog.Get(DefaultTool);
        }
        catch (Exception failure) when (failure is SprkException or IOException or UnauthorizedAccessException)
        {
            // Built-ins that need no tool still work.
            return new("") { Faults = { SprkException.From(failure).Fault } };
        }
    }

    private Tool Using(string name) =>
        (Fetched.IsSource(name) ? null : Catalog.Find(name))
        ?? (Fetched.IsSource(name) || (name.Length > 0 && Directory.Exists(Paths.Full(World.Folder, name))) ? ToolBuilder.Build(Fetch(name).Document.Sections[0], this) : Catalog.Get(name));

    private Tool UnderTest(string name)
    {
        command = World.Variable(TestCommand) ?? command;
        Catalog.Local = World.Variable(TestFile) is { } file ? Catalog.Loader.Read(file, new(Paths.Parent(Look.Real(file))), name) : null;
        return Catalog.Get(name);
    }

    // The word is respelled, so that it still means the built-in to a tool that has its own option of that name.
    private string? Take(string builtIn, List<string> words, Tool tool)
    {
        if (!words.Exists(word => word.StartsWith("--", StringComparison.Ordinal) && word.Contains(builtIn, StringComparison.Ordinal))
            || new CommandLine(words, new(tool, this)).Uses.Find(use => use.BuiltIn?.Word == builtIn) is not { Words: [var value, ..] } found)
        {
            return null;
        }

        if (words.FindIndex(word => word.Split('=')[0] == found.Flag) is >= 0 and var at)
            words[at] = Flags.Prefix + builtIn + words[at][found.Flag.Length..];
        return value;
    }
}
