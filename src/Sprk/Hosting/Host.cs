using Sprk.Arguments;
using Sprk.BuiltIns;
using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Directives;
using Sprk.Hosting;
using Sprk.Loading;
using Sprk.Model;
using Sprk.Running;
using Sprk.Surroundings;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk;

/// <summary>What a tool runs inside. A program gives Sprkfiles further steps, and tools further built-in options, here.</summary>
public class Host
{
    private readonly DirectiveTable directives = new(DirectiveList.All);
    private readonly List<BuiltIn> addedBuiltIns = [];

    /// <summary>The version of sprk.</summary>
    public static string Version => Release.Version;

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
        if (!directives.TryAdd(step))
            throw new SprkException(Codes.Syntax, $"there is a directive @{step.Name} already");
    }

    /// <summary>Adds an option that every tool gets, on its page or not.</summary>
    /// <param name="option">The option, with a word and a call.</param>
    /// <param name="group">Its heading in <c>--sprk-help</c>.</param>
    /// <exception cref="SprkException">It has no word, or there is a built-in with its word.</exception>
    public void AddBuiltIn(Option option, string group)
    {
        using var environment = new RunEnvironment(new(), CancellationToken.None);
        if (option.Word is null || ServicesFor(new(), new(environment, "")).BuiltIns.Find(option.Word) is { YieldsToPage: false })
            throw new SprkException(Codes.DuplicateOption, $"a built-in needs a word of its own, and {option.Flag} has none");
        addedBuiltIns.Add(BuiltIn.Of(option, group));
    }

    /// <summary>The first tool of a text, which must have no errors.</summary>
    internal Tool Parse(string text, string folder)
    {
        var source = new Source("Sprkfile", LineEndings.ToLineFeeds(text.TrimStart('\uFEFF')));
        var tool = Load(source, new(Path.GetFullPath(folder)), name: null);
        var faults = Checker.OfDefinition(new(tool, () => new Dictionary<string, string>()));
        if (faults.Count > 0)
            throw new SprkException(faults);
        return tool;
    }

    /// <summary>A tool of a text, by its name or else the first, to run with this host.</summary>
    internal Tool Load(Source source, SprkfileLocation location, string? name)
    {
        using var environment = new RunEnvironment(new(), CancellationToken.None);
        var loader = ServicesFor(new(), new(environment, "")).Loader;
        var sections = loader.Read(source, location).Sections;
        var tool = loader.Build(sections.Find(section => section.Name == name) ?? sections[0]);
        tool.Host = this;
        return tool;
    }

    internal Task<int> RunAsync(Tool tool, IEnumerable<string> args, RunContext? context, CancellationToken cancellation)
    {
        DefinitionCheck.Check(tool);
        var command = tool.Name == Document.DefaultName ? OwnProgram.Name : tool.Name;
        return Invocation.Start(args, context, (environment, _) => ServicesFor(new(tool), new(environment, command)), cancellation);
    }

    /// <summary>Gives an invocation this host's steps and built-ins, where their names are free.</summary>
    internal void AddTo(HostServices services)
    {
        services.Directives.AddAll(directives);
        foreach (var builtIn in addedBuiltIns)
        {
            services.BuiltIns.All.RemoveAll(known => known.YieldsToPage && known.Word == builtIn.Word);
            if (services.BuiltIns.Find(builtIn.Word) is null)
                services.BuiltIns.All.Add(builtIn);
        }
    }

    /// <summary>What an invocation has from the library alone.</summary>
    internal static HostServices StandardServices(ToolResolver resolver, RunHooks hooks)
    {
        var services = new HostServices(new(DirectiveList.All), new(), resolver, hooks);
        BuiltInList.AddTo(services);
        return services;
    }

    private HostServices ServicesFor(ToolResolver resolver, RunHooks hooks)
    {
        var services = StandardServices(resolver, hooks);
        AddTo(services);
        return services;
    }
}
