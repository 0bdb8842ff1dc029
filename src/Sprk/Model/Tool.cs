using System.Collections;
using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk;

/// <summary>A command: a page of options, and the work under them. A Sprkfile and a C# program both make one.</summary>
/// <param name="name">Its name, which is also the command's.</param>
public sealed class Tool(string name) : IEnumerable<Resource>
{
    private readonly Dictionary<string, Template> templates = [];

    /// <summary>Its name.</summary>
    public string Name { get; } = name;

    /// <summary>What <c>--version</c> prints after the command's name.</summary>
    public string? Version { get; set; }

    /// <summary>Its entries.</summary>
    public Page Page { get; } = new();

    /// <summary>The message level that a run starts with.</summary>
    public MessageLevel Show { get; set; } = MessageLevel.Errors;

    /// <summary>The root that a run starts in, from the folder where the user stands.</summary>
    public string? Root { get; set; }

    /// <summary>
    /// The state that a run starts with. It has <c>name</c> and <c>main</c>; <c>code</c> follows the root until it is set.
    /// </summary>
    public IDictionary<string, object?> State => Starting.State;

    /// <summary>The words that run in place of the page, when the command line asks for no work.</summary>
    public IReadOnlyList<string> Default
    {
        get => DefaultCommand?.Words.ConvertAll(word => word.Plain) ?? [];
        set => DefaultCommand = value.Count == 0 ? null : new([.. value.Select(word => new Word(HoleText.Of(word)))], default, null);
    }

    /// <summary>The pools that run first, in order.</summary>
    public IList<string> Lead { get; } = [];

    /// <summary>The most times that a call runs in one run, over all the options that share it.</summary>
    public IDictionary<Delegate, int> Caps { get; } = new Dictionary<Delegate, int>();

    /// <summary>Items that every run builds first.</summary>
    public IList<Item> Batches => Starting.Batches;

    /// <summary>Work before the tasks.</summary>
    public IList<Process> Prep => Stages.Prep;

    /// <summary>Work after the build is final. A watcher, which prints as it goes, is for <see cref="ToolTask.Wait"/>.</summary>
    public IList<Process> Wait => Stages.Wait;

    /// <summary>Work at the end, also after a failure.</summary>
    public IList<Process> Tidy => Stages.Tidy;

    /// <summary>Its own content variables, by name. A name starts with a capital.</summary>
    public IDictionary<string, Variable> Variables { get; } = new Dictionary<string, Variable>();

    /// <summary>Its own members of <c>utils</c> and <c>{UTILS:key}</c>.</summary>
    public IDictionary<string, Func<string>> Utils { get; } = new Dictionary<string, Func<string>>();

    /// <summary>What marks content variables in the texts that C# gives it.</summary>
    public VariableDelimiters VariableDelimiters { get; set; } = VariableDelimiters.Default;

    /// <summary>Its templates, by name.</summary>
    public IReadOnlyDictionary<string, Template> Templates => templates;

    // The engine reads these as plain lists, since the first call through an interface is slow at start-up.
    internal (Dictionary<string, object?> State, List<Item> Batches) Starting { get; } =
        (new() { ["name"] = "project", ["main"] = null }, []);

    internal (List<Process> Prep, List<Process> Wait, List<Process> Tidy) Stages { get; } = ([], [], []);

    internal bool HasTemplates => templates.Count > 0;

    internal Dictionary<string, ChoiceSet> Choices { get; } = [];

    internal Dictionary<string, string> Snippets { get; } = [];

    /// <summary>The first-column lines that act at the start of each run: <c>@set</c>, <c>@env</c>, <c>@dotenv</c>.</summary>
    internal List<Step> Start { get; } = [];

    /// <summary>The first-column lines that were written for this tool or one that it extends.</summary>
    internal List<Step> Declarations { get; } = [];

    /// <summary>The line whose words run when the user asks for no work.</summary>
    internal DefaultCommand? DefaultCommand { get; set; }

    internal List<Transcript> Transcripts { get; } = [];

    /// <summary>Its own part of a Sprkfile, last, after those that it draws on.</summary>
    internal List<Section> Sections { get; } = [];

    /// <summary>Names of state that options left behind by <c>@use</c> would have set.</summary>
    internal HashSet<string> BorrowedNames { get; } = [];

    /// <summary>Why it cannot run.</summary>
    internal List<Fault> Faults { get; } = [];

    /// <summary>Options that could not go on the page, kept so that their faults are found too.</summary>
    internal List<Option> Rejected { get; } = [];

    internal Host? Host { get; set; }

    /// <summary>The module that it was read for, if any.</summary>
    internal Module? Module { get; set; }

    /// <summary>The work of prep, wait and tidy.</summary>
    internal List<Process> Staged => [.. Stages.Prep, .. Stages.Wait, .. Stages.Tidy];

    internal List<Process> Processes
    {
        get
        {
            var processes = Page.OfKind<Process>();
            Staged.ForEach(processes.Add);
            foreach (var (_, template) in templates)
                processes.AddRange(template.Calls);
            return processes;
        }
    }

    internal List<Step> AllSteps
    {
        get
        {
            var steps = Step.Flatten(Start);
            Processes.ForEach(process => Step.Flatten(process.Steps, steps));
            Page.Options.ForEach(option => option.WrittenTidies.ForEach(tidy => Step.Flatten(tidy.Steps, steps)));
            Rejected.ForEach(option => Step.Flatten(option.Steps, steps));
            return steps;
        }
    }

    /// <summary>Reads the text of a Sprkfile, and returns its first tool.</summary>
    /// <param name="text">The text.</param>
    /// <param name="folder">What its paths are relative to; by default, the current folder.</param>
    /// <param name="host">Further steps and built-ins for it.</param>
    /// <exception cref="SprkException">The text has errors.</exception>
    public static Tool Parse(string text, string? folder = null, Host? host = null) => (host ?? new()).Parse(text, folder ?? ".");

    /// <summary>Adds an entry at the end of the page.</summary>
    /// <param name="entry">A text, process or option.</param>
    /// <exception cref="SprkException">Another entry has its flag or key, or its rules name no argument of it.</exception>
    public void Add(Resource entry)
    {
        if (entry is Option option)
            Definition.CheckRules(option);
        Page.Add(entry);
    }

    /// <summary>Adds a template, or replaces the one with its name.</summary>
    /// <param name="template">The template.</param>
    /// <exception cref="SprkException">One of its core lists is not one of its lists.</exception>
    public void Add(Template template)
    {
        Definition.CheckTemplate(template);
        var number = 1;
        while (templates.ContainsKey($"template_{number}"))
            number++;
        template.Name ??= $"template_{number}";
        templates[template.Name] = template;
    }

    /// <summary>Adds a set of choices, or adds to the one with its name.</summary>
    /// <param name="choices">The set.</param>
    public void Add(ChoiceSet choices) =>
        Choices[choices.Name] = Choices.TryGetValue(choices.Name, out var known) ? new(choices.Name, known, choices) : choices;

    /// <summary>Gives an option a call, which runs after any steps that it has.</summary>
    /// <param name="flag">The option, as <c>--word</c> or <c>-x</c>.</param>
    /// <param name="call">The call.</param>
    /// <returns>This tool.</returns>
    /// <exception cref="SprkException">There is no such option.</exception>
    public Tool On(string flag, Action<ToolTask> call) => On(flag, call, null);

    /// <inheritdoc cref="On(string, Action{ToolTask})"/>
    public Tool On(string flag, Func<ToolTask, Task> call) => On(flag, null, call);

    /// <summary>Adds a call to a pool. It runs once when any option of the pool is used.</summary>
    /// <param name="pool">The pool.</param>
    /// <param name="call">The call.</param>
    /// <param name="rank">Its place in the pool; lower runs first.</param>
    /// <returns>This tool.</returns>
    public Tool OnPool(string pool, Action<ToolTask> call, int rank = 1)
    {
        Add(new Process { Pool = pool, Rank = rank, Call = call });
        return this;
    }

    /// <summary>Changes an option of this tool, such as one of a parsed text. A tool that shares the option keeps it as it was.</summary>
    /// <param name="flag">The option, as <c>--word</c> or <c>-x</c>.</param>
    /// <param name="change">Sets its properties.</param>
    /// <returns>This tool.</returns>
    /// <exception cref="SprkException">There is no such option.</exception>
    public Tool Configure(string flag, Action<Option> change)
    {
        var old = Page.OptionOf(flag, default);
        var option = old.CopyApart();
        change(option);
        Page.Replace(old, option);
        return this;
    }

    /// <summary>Takes on another tool's page and settings. An option with a word that this one has replaces it in place.</summary>
    /// <param name="parent">The other tool.</param>
    /// <returns>This tool.</returns>
    public Tool Extend(Tool parent)
    {
        Inheritance.Extend(this, parent);
        return this;
    }

    /// <summary>Runs a command line, and returns the exit status. A failed run is rolled back and reported, not thrown.</summary>
    /// <param name="args">The words after the command's name.</param>
    /// <param name="context">A folder, streams, clock and environment to use in place of the process's own.</param>
    /// <param name="cancellation">Ends the run as Ctrl-C would.</param>
    /// <exception cref="SprkException">The tool's definition is faulty.</exception>
    public Task<int> RunAsync(IEnumerable<string> args, RunContext? context = null, CancellationToken cancellation = default) =>
        (Host ?? new()).RunAsync(this, args, context, cancellation);

    /// <summary>The entries of its page.</summary>
    public IEnumerator<Resource> GetEnumerator() => Page.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Takes on the further steps and built-ins of a tool that it extends, unless it has its own.</summary>
    internal void InheritHost(Tool parent) => Host ??= parent.Host;

    /// <summary>A text that C# gave, ready to fill.</summary>
    internal HoleText Scan(string text, string label, bool asLines = false) =>
        HoleScanner.Scan(
            text,
            new(new(label, text), 0, text.Length),
            Delimiters.Default with
            {
                Variables = VariableDelimiters,
            },
            asLines
        );

    private Tool On(string flag, Action<ToolTask>? call, Func<ToolTask, Task>? callAsync)
    {
        // The option may be shared with a tool that this one extends.
        var old = Page.OptionOf(flag, default);
        var option = (Option)old.Copy();
        option.Call = call;
        option.CallAsync = callAsync;
        option.WordTypes = null;
        Page.Replace(old, option);
        return this;
    }
}
