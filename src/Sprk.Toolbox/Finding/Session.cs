using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Keeping;
using Sprk.Model;
using Sprk.Running;
using Sprk.Serving;
using Sprk.Sharing;
using Sprk.Surroundings;
using Sprk.Syntax;

namespace Sprk.Finding;

/// <summary>A toolbox during one invocation: the host that gives the engine the user's tools and stores.</summary>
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
    private readonly Choice choice;
    private Tool? chosen;

    public Session(Toolbox toolbox, RunEnvironment world)
    {
        (this.toolbox, Environment, choice) = (toolbox, world, new(this));
        Stores = new(world.ConfigFolder(toolbox.Name), world.StateFolder(toolbox.Name));
        Catalog = new(this, toolbox, Stores);
        Server.AddTo(this);
        ToolboxOptions.AddTo(this);
        if (toolbox.AddedHost is { } added)
            Adopt(added);
        toolbox.Tools.FindAll(tool => tool.Host is not null).ForEach(tool => Adopt(tool.Host!));
    }

    public RunEnvironment Environment { get; }

    public Stores Stores { get; }

    public Catalog Catalog { get; }

    public Trust Trust => field ??= new(this);

    public string FileName => Environment.Variable("SPRK_FILENAME") is { } name ? Path.GetFileName(name) : "Sprkfile";

    /// <summary>What the active tool is stored under: the project's file, if there is one.</summary>
    public string SwitchKey => Catalog.Local is { } local ? FileSystem.Real(local.Source.Path) : Everywhere;

    /// <summary>Whether the command line named the file or the tool.</summary>
    public bool WasChosen => choice.IsNamed;

    public string DefaultTool => toolbox.Default ?? (toolbox.Tools is [var first, ..] ? first.Name : "combined");

    public bool HasOnlySamples => toolbox.HasSamples && !toolbox.Any();

    internal override string Command => Environment.Variable(TestCommand) ?? choice.Command ?? toolbox.Name;

    internal override string StoreName => toolbox.Name;

    internal override bool IsLocal => Catalog.Local is not null;

    internal override string UserHome => Environment.Home;

    internal override string? TranscriptFolder => Environment.Variable(TestHome);

    internal override string? ProjectFolder => TranscriptFolder ?? choice.ProjectFolder;

    internal override Document? Unchosen =>
        chosen?.Sections is [.., var own] && toolbox.Find(chosen.Name) != chosen ? own.Document
        : chosen?.Faults.Count > 0 ? throw new SprkException(chosen.Faults)
        : null;

    // A transcript has a configuration of its own, but its tool may extend one of the user's.
    private Catalog Parents =>
        field ??= Environment.Variable(TestParents) is { } folder ? new(this, toolbox, new(folder, folder)) : Catalog;

    /// <summary>A Sprkfile that the user named, which needs no trust.</summary>
    public Document OpenNamed(string path) => Catalog.Loader.Read(path, new(Paths.Parent(FileSystem.Real(path))));

    /// <summary>Gets the tools of a folder or a git URL, for the length of this run.</summary>
    public Fetched Fetch(string source)
    {
        if (
            !MayFetch
            && !(
                Directory.Exists(Paths.Full(Environment.Folder, source))
                && Catalog.FileIn(Paths.Full(Environment.Folder, source), FileName) is not null
            )
        )
            throw new SprkException(Codes.Usage, $"'{source}' is not a folder with a {FileName}");
        if (!fetched.Exists(one => one.Source == source))
            fetched.Add(Fetched.From(source, this));
        return fetched.Find(one => one.Source == source) ?? fetched[^1];
    }

    public Fetched? FetchedFor(Tool tool) => fetched.Find(one => tool.Sections.Exists(section => section.Document == one.Document));

    internal override Document Open(string path) =>
        OpenNamed(Directory.Exists(path) ? Catalog.FileIn(path, FileName) ?? Path.Join(path, FileName) : path);

    internal override Tool Choose(List<string> words) =>
        chosen = Environment.Variable(TestTool) is { } tested ? UnderTest(tested) : choice.Make(words);

    internal override IEnumerable<Section> SectionsNamed(string name, SprkfileLocation from) => Parents.Named(name, from.Layer);

    internal override Tool? FindCodeTool(string name) => toolbox.Find(name);

    internal override void RequireTrust(Run run, Tool tool) => Trust.Admit(run, tool);

    internal override void Close() => fetched.ForEach(one => one.Dispose());

    internal override IReadOnlyDictionary<string, string> Snippets() =>
        Stores.Snippets.Read().DistinctBy(row => row[0]).ToDictionary(row => row[0], row => row[1]);

    internal override void Entered(string folder) => PlaceOptions.AddCreated(folder, Stores);

    internal override IEnumerable<string> Offers(string kind) =>
        kind switch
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
            (
                TestFile,
                toolbox.Find(tool.Name) != tool && tool.Sections is [.., { Document.Source: { IsFile: true } source }]
                    ? source.Path
                    : ""
            ),
            (TestHome, folder),
            (TestCommand, Command),
            (TestParents, Environment.Variable(TestParents) ?? Stores.Folder),
        ];

    internal override ToolSource SourceOf(Tool tool, string root) => Provenance.Of(tool, root, this);

    internal override Tool Recall(ToolSource source, string root, Run run) => Provenance.Recall(source, root, run, this);

    private Tool UnderTest(string name)
    {
        Catalog.Local = Environment.Variable(TestFile) is { } file
            ? Catalog.Loader.Read(file, new(Paths.Parent(FileSystem.Real(file))), name)
            : null;
        return Catalog.Get(name);
    }
}
