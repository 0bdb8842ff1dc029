using Sprk.Arguments;
using Sprk.BuiltIns;
using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Loading;
using Sprk.Model;
using Sprk.Running;
using Sprk.Surroundings;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Hosting;

/// <summary>
/// The engine as a toolbox sees it during one invocation. With <see cref="BuiltInCall"/>, it is the seam between the two
/// packages: the toolbox finds and stores tools, and asks here for all that reads, checks or runs one.
/// </summary>
internal sealed class Engine(ToolResolver resolver, RunHooks hooks, Reporter reporter)
{
    /// <summary>The heading in <c>--sprk-help</c> of the options for an author.</summary>
    public const string WritingGroup = BuiltInList.Writing;

    // The documents that stand for cookiecutter and copier templates.
    private Dictionary<Document, ForeignTemplate>? templates;

    /// <summary>Whether personal built-ins need their prefix, as they do while a project's or a named file is in use.</summary>
    public bool HidesPersonalBuiltIns
    {
        get => Services.BuiltIns.HidesPersonal;
        set => Services.BuiltIns.HidesPersonal = value;
    }

    public HostServices Services { get; } = Host.StandardServices(resolver, hooks);

    /// <summary>Throws if a tool that C# made is faulty.</summary>
    public static void CheckDefinition(Tool tool) => DefinitionCheck.Check(tool);

    /// <summary>Runs a command line, with an engine that <paramref name="make"/> sets up for it.</summary>
    public static Task<int> Start(
        IEnumerable<string> args,
        RunContext? context,
        Func<RunEnvironment, Reporter, Engine> make,
        CancellationToken cancellation
    ) => Invocation.Start(args, context, (environment, reporter) => make(environment, reporter).Services, cancellation);

    /// <summary>A snippet as the lines of a Sprkfile.</summary>
    public static string BlockOfSnippet(string name, string text) => SnippetBlock.Of(name, text);

    /// <summary>The file of a cookiecutter or copier template in a folder, which is read as a Sprkfile is; or null.</summary>
    public static string? TemplateFileIn(string folder) => ForeignTemplate.FileIn(folder);

    /// <summary>Takes on the steps and built-ins of a host.</summary>
    public void Adopt(Host host) => host.AddTo(Services);

    /// <summary>Adds a built-in that has no work, and only changes how the others run.</summary>
    public void AddSetting(string group, string flags, string description, BuiltInKind kind, params Offer[] offers) =>
        Services.BuiltIns.All.Add(new(group, flags, description) { Kind = kind, Offers = offers });

    /// <summary>Adds a built-in that has no work, and takes a folder and then all the words that follow as a command.</summary>
    public void AddCommandSetting(string group, string flags, string description) =>
        Services.BuiltIns.All.Add(new CommandBuiltIn(group, flags, description) { YieldsToPage = true, Offers = [Offer.Folders] });

    /// <summary>Adds a built-in that has work.</summary>
    public void AddAction(
        string group,
        string flags,
        string description,
        Action<BuiltInCall> work,
        Offer[] offers,
        bool isPersonal,
        BuiltInKind kind
    ) =>
        Services.BuiltIns.All.Add(
            new ActionBuiltIn(group, flags, description, task => work(new(task, Services)))
            {
                Kind = kind,
                Offers = offers,
                IsPersonal = isPersonal,
            }
        );

    public Document Read(string path, SprkfileLocation location, string name = Document.DefaultName) =>
        ForeignTemplate.IsFileName(Path.GetFileName(path.AsSpan()))
            ? ReadTemplate(path, location, name)
            : Services.Loader.Read(path, location, name);

    public Document Read(Source source, SprkfileLocation location) => Services.Loader.Read(source, location);

    /// <summary>Makes the tool of a section. It never throws: what is wrong is in <see cref="Tool.Faults"/>.</summary>
    public Tool Build(Section section)
    {
        var tool = Services.Loader.Build(section);
        return templates?.GetValueOrDefault(section.Document) is { } template ? TemplateTool.WithWork(tool, template) : tool;
    }

    /// <summary>Throws all the errors that <c>--check</c> would find in a file.</summary>
    public void RefuseErrors(Document document) => Refuse(FileCheck.Of(document, Services));

    /// <summary>Throws all the errors that <c>--check</c> would find in a tool.</summary>
    public void RefuseErrors(Tool tool) => Refuse([.. tool.Faults, .. FileCheck.Of(tool, Services)]);

    /// <summary>The snippets that a tool's holes read.</summary>
    public HashSet<string> SnippetsOf(Tool tool) => FileCheck.SnippetsOf(tool, Services);

    /// <summary>The lines of a file that run a command or reach another folder, for a user to judge.</summary>
    public List<string> ReachingLines(Document document) =>
        templates?.GetValueOrDefault(document) is { } template
            ? TemplateTool.ReachingLines(template)
            : [.. document.Available().SelectMany(section => LinesOf(Build(section))).Where(Reaches).Distinct().Select(Quote)];

    /// <summary>Asks on the terminal. The default is no.</summary>
    public bool YesOrNo(string question) => new Prompts(hooks.Environment, reporter).YesOrNo(question, false);

    /// <summary>
    /// The value that a command line gives a built-in, or null. Its flag is respelled with the prefix, so that it still means
    /// the built-in to the tool that it chooses, which may have an option of that name.
    /// </summary>
    public string? TakeValue(string builtIn, List<string> words, Tool tool)
    {
        bool MayNameIt(string word) =>
            word.StartsWith("--", StringComparison.Ordinal) && word.Contains(builtIn, StringComparison.Ordinal);
        var hasOtherWords = tool.Page.OptionOf("--" + builtIn) is { OtherWords.Length: > 0 };
        if (!hasOtherWords && !words.Exists(MayNameIt))
            return null;
        var line = new CommandLine(words, new(tool, Services.BuiltIns));
        if (line.Uses.Find(use => use.BuiltIn?.Word == builtIn) is not { Words: [var value, ..] } found)
            return null;
        var at = words.FindIndex(word => word.Split('=')[0] == found.Flag);
        if (at >= 0)
            words[at] = Flags.Prefix + builtIn + words[at][found.Flag.Length..];
        return value;
    }

    /// <summary>
    /// Respells a built-in of <see cref="AddCommandSetting"/> as the option of that name in the tool that does its work.
    /// Gives the index of the command's first word, or null if there is no command.
    /// </summary>
    public int? HandOverCommand(string builtIn, List<string> words, Tool tool)
    {
        var at = words.FindIndex(word => word.Split('=')[0] == Flags.Prefix + builtIn);
        words[at] = "--" + words[at][Flags.Prefix.Length..];
        var line = new CommandLine(words, new(tool, Services.BuiltIns));
        if (line.Uses.Find(use => use.BuiltIn?.Kind is BuiltInKind.Using or BuiltInKind.Sprkfile) is { } other)
            throw new SprkException(Codes.Usage, $"--{builtIn} does not go with --{other.BuiltIn!.Word}", hint: "it needs no tool");
        if (line.Uses is not [.., { BuiltIn: null, Words: { Count: > 1 } given }])
            return null;
        var commandLength = given.Count - 1;
        return words.Count - commandLength;
    }

    /// <summary>
    /// For <c>--adopt</c> alone: the template as the project here has it, and where its updates come from. Otherwise null.
    /// </summary>
    public (string Then, string Updates)? TemplateToAdopt(List<string> words, Tool tool)
    {
        var line = new CommandLine(words, new(tool, Services.BuiltIns));
        if (line is not { Options: { Adopts: true, WantsHelp: false }, Actions: [], Fault: null })
            return null;
        if (AnswersFile.In(hooks.Environment.Folder) is not { } file)
            return null;
        if (file.Commit is null)
            reporter.Tell($"{AnswersFile.OfCopier} names no commit, so the project counts as made from today's template.");
        return (file.SourceAt(file.Commit), file.SourceAt(file.Branch));
    }

    private Document ReadTemplate(string path, SprkfileLocation location, string name)
    {
        var template = ForeignTemplate.Read(path);
        var document = Services.Loader.Read(new Source(path, TemplateTool.SprkfileOf(template)), location, name);
        templates ??= [];
        templates[document] = template;
        return document;
    }

    private static void Refuse(List<Fault> faults)
    {
        var errors = faults.FindAll(fault => !fault.IsWarning);
        if (errors.Count > 0)
            throw new SprkException(errors);
    }

    // A @shell is no step, but it names a program that steps run.
    private static IEnumerable<Step> LinesOf(Tool tool) =>
        tool
            .Declarations.Concat(tool.Page.Options.SelectMany(option => option.Declarations))
            .Where(line => line.Directive.Has(Traits.SetsShell))
            .Concat(tool.AllSteps);

    private static bool Reaches(Step step) =>
        step.Directive.Has(Traits.RunsCommand | Traits.ReadsProgram | Traits.MovesRoot | Traits.SetsShell)
        || step.Words.Exists(word => word.IsUnderHome);

    // Control characters are replaced, so that an untrusted file cannot hide a command from the user who reads it.
    private static string Quote(Step step)
    {
        var line = Continuations.Join(step.Written.Text);
        var block = step.Directive.ScriptOf(step) is null ? "" : step.Content?.Literal ?? "";
        return ControlCharacters.Replace($"  {line}" + string.Concat(LineEndings.Split(block).Select(one => "\n      " + one)));
    }
}
