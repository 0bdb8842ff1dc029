using Sprk.Arguments;
using Sprk.BuiltIns;
using Sprk.Diagnostics;
using Sprk.Directives;
using Sprk.Files;
using Sprk.Loading;
using Sprk.Model;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk;

/// <summary>What a tool runs inside. A program gives Sprkfiles further steps, and tools further built-in options, here.</summary>
public class Host
{
    private Dictionary<string, Directive> steps = [];
    private List<BuiltIn> builtIns = BuiltInList.Create();
    private Tool? hosted;

    /// <summary>The version of sprk.</summary>
    public static string Version => Release.Version;

    internal List<BuiltIn> BuiltIns => builtIns;

    internal IEnumerable<Directive> Steps => steps.Values;

    /// <summary>Whether choosing a tool may reach out to git, which a key press must not.</summary>
    internal bool MayFetch { get; set; } = true;

    /// <summary>What users type to run the tool.</summary>
    internal virtual string Command => hosted is { Name: not Document.DefaultName } ? hosted.Name : ProgramName;

    /// <summary>The name of the configuration and state folders.</summary>
    internal virtual string StoreName => "sprk";

    /// <summary>Whether the tool is from a project's or a named file.</summary>
    internal virtual bool IsLocal => false;

    /// <summary>The folder that <c>@root project</c> means, if the host knows one.</summary>
    internal virtual string? ProjectFolder => null;

    /// <summary>The folder of the transcript that started this run, if one did.</summary>
    internal virtual string? TranscriptFolder => null;

    /// <summary>The user's home folder, for <c>@import ~/...</c>.</summary>
    internal virtual string UserHome => Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

    /// <summary>The Sprkfile that <c>--check</c> reads when it is given none.</summary>
    internal virtual Document? Unchosen => null;

    /// <summary>The program and words that start this host again.</summary>
    internal static string[] Self =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Environment.GetCommandLineArgs()[0]]
            : [Environment.ProcessPath!];

    private static string ProgramName => Path.GetFileNameWithoutExtension(Self[^1]);

    /// <summary>
    /// Adds a step that Sprkfiles can use. Its words, with their holes filled, are the call's <see cref="ToolTask.Args"/>.
    /// </summary>
    /// <param name="usage">How it is written, such as <c>@serve DIR [PORT]</c>.</param>
    /// <param name="summary">What it does, for <c>--explain</c>.</param>
    /// <param name="call">Runs when the step is reached.</param>
    /// <exception cref="SprkException">There is a directive of that name.</exception>
    public void AddStep(string usage, string summary, Action<ToolTask> call)
    {
        var step = new HostedStep(usage, summary, call);
        if (DirectiveList.Find(step.Name) is not null || !steps.TryAdd(step.Name, step))
            throw new SprkException(Codes.Syntax, $"there is a directive @{step.Name} already");
    }

    /// <summary>Adds an option that every tool gets, on its page or not.</summary>
    /// <param name="option">The option, with a word and a call.</param>
    /// <param name="group">Its heading in <c>--sprk-help</c>.</param>
    /// <exception cref="SprkException">It has no word, or there is a built-in with its word.</exception>
    public void AddBuiltIn(Option option, string group)
    {
        if (option.Word is null || BuiltInOf(option.Word) is not null)
            throw new SprkException(Codes.DuplicateOption, $"a built-in needs a word of its own, and {option.Flag} has none");
        builtIns.Add(BuiltIn.Of(option, group));
    }

    internal BuiltIn? BuiltInOf(string word) => builtIns.Find(builtIn => builtIn.WordSpan.SequenceEqual(word));

    internal Directive? DirectiveOf(string name) => DirectiveList.Find(name) ?? steps.GetValueOrDefault(name);

    /// <summary>A host like this one, for one run of one tool.</summary>
    internal Host Hosting(Tool tool) =>
        new()
        {
            steps = steps,
            builtIns = builtIns,
            hosted = tool,
        };

    /// <summary>The tool that a command line is for. Words that only chose it are taken out.</summary>
    internal virtual Tool Choose(List<string> words) => hosted!;

    /// <summary>The tools of a name, for a Sprkfile that neither holds nor imports one.</summary>
    internal virtual IEnumerable<Section> SectionsNamed(string name, SprkfileLocation from) => [];

    /// <summary>A tool that C# made, which Sprkfiles can name.</summary>
    internal virtual Tool? FindCodeTool(string name) => null;

    /// <summary>Takes on the steps and built-ins of another host.</summary>
    internal void Adopt(Host other)
    {
        foreach (var step in other.steps)
            steps.TryAdd(step.Key, step.Value);
        builtIns.AddRange(other.builtIns.Where(builtIn => BuiltInOf(builtIn.Word) is null).ToList());
    }

    /// <summary>Lets go of what it fetched for this run.</summary>
    internal virtual void Close() { }

    /// <summary>Throws unless the user lets the tool run steps.</summary>
    internal virtual void RequireTrust(Run run, Tool tool) { }

    /// <summary>The user's own snippets.</summary>
    internal virtual IReadOnlyDictionary<string, string> Snippets() => new Dictionary<string, string>();

    /// <summary>What completion offers for <see cref="Rules.Offers"/>.</summary>
    internal virtual IEnumerable<string> Offers(string kind) => [];

    /// <summary>Hears of a folder that <c>@enter</c> created, once the build is final.</summary>
    internal virtual void Entered(string folder) { }

    /// <summary>Variables that make <see cref="Self"/> run this tool in a transcript.</summary>
    internal virtual IEnumerable<(string Name, string Value)> TestVariables(Tool tool, string folder) => [];

    /// <summary>Reads a file named to <c>--check</c>.</summary>
    internal virtual Document Open(string path) => new Loader(this).Read(path, new(Paths.Parent(path)));

    /// <summary>Where a tool came from, for the record of a project in <paramref name="root"/>.</summary>
    internal virtual ToolSource SourceOf(Tool tool, string root) => new(tool.Name);

    /// <summary>Today's version of a recorded tool.</summary>
    internal virtual Tool Recall(ToolSource source, string root, Run run) =>
        source.Name == run.Tool.Name
            ? run.Tool
            : throw new SprkException(
                Codes.UnknownTool,
                $"this project was made by the tool '{source.Name}', not by '{run.Tool.Name}'"
            );
}
