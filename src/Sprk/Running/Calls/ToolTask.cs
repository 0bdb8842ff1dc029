using System.Diagnostics.CodeAnalysis;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Model;
using Sprk.Running;
using Sprk.Surroundings;
using Sprk.Text;

namespace Sprk;

/// <summary>What a call works through. It changes nothing itself: it queues effects, which are built as one transaction.</summary>
/// <remarks>Strings given here are final: no hole or content variable in them is filled.
/// Paths start at <see cref="Root"/> and cannot leave it. Several threads may use it at once, until the call ends.</remarks>
public sealed partial class ToolTask
{
    internal ToolTask(Frame frame, IReadOnlyList<string>? args = null)
    {
        Frame = frame;
        Args = args ?? frame.Use.Args;
    }

    /// <summary>Its arguments as words, defaults and answers included.</summary>
    public IReadOnlyList<string> Args { get; }

    /// <summary>The option or process that it runs for.</summary>
    public Process Entry => Frame.Use.Process;

    /// <summary>The tool.</summary>
    public Tool Tool => Frame.Run.Tool;

    /// <summary>The folder that steps work in.</summary>
    public string Root => Frame.Root;

    /// <summary>Whether the run only shows what it would do.</summary>
    public bool IsDryRun => Frame.Run.Options.IsDryRun;

    /// <summary>The time, by the run's clock.</summary>
    public DateTimeOffset Now => Frame.Run.Inputs.Now;

    /// <summary>Cancelled when the run is interrupted.</summary>
    public CancellationToken Cancellation => Frame.Run.Cancellation;

    /// <summary>The message level, which a change sets for all that is queued after it.</summary>
    public MessageLevel Show
    {
        get => Frame.Run.Builder.Level;
        set => Frame.Run.Builder.Level = value;
    }

    /// <summary>The environment that its commands get.</summary>
    public IReadOnlyDictionary<string, string> Environment => Frame.Variables.All(Frame.Run.Environment);

    /// <summary>Standard input. A wait on it ends when the run is interrupted.</summary>
    public Stream Input => field ??= Frame.Run.Environment.OpenInput();

    internal Frame Frame { get; }

    internal CallGate Gate { get; private init; } = new();

    /// <summary>Gets a checked argument or state, by its name in a hole or on the page, or null; sets state.</summary>
    /// <param name="name">The name.</param>
    public object? this[string name]
    {
        get => Gate.Read(() => TryFind(name, out var value) ? value : null);
        set => Gate.Queue(() => Frame.Set(StateNames.RequireValidName(name, default), Values.AsList(value) ?? value));
    }

    /// <summary>
    /// What a hole reads as <c>options.WORD</c>: null if the option was not given, else its first argument, or true.
    /// </summary>
    /// <param name="flag">The option, as <c>--word</c> or <c>-x</c>.</param>
    public object? Setting(string flag) => Frame.Run.Groups.Setting(Tool.Page.OptionOf(flag, default), Frame.Settings);

    /// <summary>
    /// This task with another value for a setting, which the options that it runs with <see cref="Do"/> read too.
    /// </summary>
    /// <param name="flag">The setting, as <c>--word</c> or <c>-x</c>.</param>
    /// <param name="words">Its arguments.</param>
    public ToolTask With(string flag, params IEnumerable<string> words) =>
        new(Gate.Read(() => Frame.WithSetting(Tool.Page.OptionOf(flag, default), [.. words])), Args) { Gate = Gate };

    /// <summary>In a template's call: one of its lists, without repeats, in the order added.</summary>
    /// <param name="name">The list.</param>
    public IReadOnlyList<string> List(string name = Template.DefaultList)
    {
        if (!Frame.Locals.TryGet(name, out var list))
            throw new SprkException(Codes.UnknownTemplate, $"there is no list '{name}' here");
        return [.. Values.Words(list)];
    }

    /// <summary>Queues a line for standard output.</summary>
    /// <param name="text">The line.</param>
    public void Say(string text)
    {
        if (!Gate.IsInWork)
        {
            Queue(new MessageEffect(() => text + "\n"));
            return;
        }

        Frame.Run.Environment.Output.WriteLine(text);
        Frame.Run.Environment.Output.Flush();
    }

    /// <summary>Queues a line for standard error, at the level <see cref="MessageLevel.All"/>.</summary>
    /// <param name="text">The line.</param>
    public void Note(string text)
    {
        if (Gate.IsInWork)
            Frame.Run.Reporter.Note(text, Show);
        else
            Queue(new MessageEffect(() => text + "\n", Show));
    }

    /// <summary>Stops the run with an error.</summary>
    /// <param name="message">The error.</param>
    [DoesNotReturn]
    public void Fail(string message) => throw new SprkException(Codes.Failed, message, Frame.Place);

    /// <summary>Asks a question now, sets state to the answer, and returns it.</summary>
    /// <param name="name">The name for the state, and for <c>--answer</c>.</param>
    /// <param name="prompt">The question.</param>
    /// <param name="rules">What the answer must be.</param>
    public object? Ask(string name, string prompt, Rules? rules = null) =>
        Gate.Queue(() =>
        {
            var stateName = StateNames.RequireValidName(name, default);
            var answer = Frame.Run.Questions.Ask(name, prompt, Frame.CurrentScope.Resolve(rules ?? Rules.None), Frame);
            this[stateName] = answer;
            return answer;
        });

    /// <summary>Stops the run unless the user agrees.</summary>
    /// <param name="question">The question.</param>
    public void Confirm(string question) => Gate.Queue(() => Frame.Run.Questions.Confirm(question, Frame));

    /// <summary>Makes a folder the root for all later work, and queues its creation.</summary>
    /// <param name="folder">Any folder, inside the root or not.</param>
    public void Enter(string folder) => Gate.Queue(() => Frame.Enter(FolderAt(folder)));

    /// <summary>This task with another root. Unlike <see cref="Enter"/>, it leaves the root of all other work as it is.</summary>
    /// <param name="folder">Any folder, inside the root or not.</param>
    public ToolTask At(string folder) => new(Frame.In(new(FolderAt(folder), ".")), Args) { Gate = Gate };

    /// <summary>Queues folders and files, whose holes and content variables are filled.</summary>
    /// <param name="items">The items.</param>
    public void Build(params IEnumerable<Item> items) => Gate.Queue(() => ItemQueue.Add(Frame, items));

    /// <summary>Queues work of your own, which counts as a command: a dry run only lists it, and it is not undone.</summary>
    /// <remarks>Within it, this task prints and runs programs at once, and can queue nothing.</remarks>
    /// <param name="description">What a dry run says of it.</param>
    /// <param name="work">The work.</param>
    public void Queue(string description, Action work)
    {
        int PerformWork()
        {
            Calls.Perform(work);
            return 0;
        }

        Queue(new ActionEffect(description, () => Calls.Interruptibly(Frame, () => Gate.AsWork(PerformWork))));
    }

    /// <summary>Makes the changes queued so far final: a later failure does not roll them back.</summary>
    public void Commit() => Queue(new CommitEffect());

    /// <summary>
    /// Queues work for after the build is final. The run waits for its task; if that ends normally on Ctrl-C, the exit status
    /// is 0.
    /// </summary>
    /// <remarks>Within it, this task prints and runs programs at once, and can queue nothing.</remarks>
    /// <param name="description">What a dry run says of it.</param>
    /// <param name="work">The work, whose token is cancelled when the run is interrupted or fails.</param>
    public void Wait(string description, Func<CancellationToken, Task> work)
    {
        var frame = Frame.Copy();
        var run = Frame.Run;
        Task Start(CancellationToken stop) => Calls.Stoppable(Gate.AsWork(() => work(stop)), stop);
        var effect = new ActionEffect(description, () => run.WaitStage.StartInBackground(Start, run.Cancellation));
        Gate.Queue(() => run.WaitStage.Defer(() => frame.Queue(effect)));
    }

    /// <summary>Queues a browser tab, for after the build is final.</summary>
    /// <param name="url">The address.</param>
    public void Open(string url) => Gate.Queue(() => BrowserTab.Queue(Frame, url));

    /// <summary>Adds to a list of a template.</summary>
    /// <param name="template">The template.</param>
    /// <param name="list">The list.</param>
    /// <param name="values">What to add.</param>
    public void Add(string template, string list, params IEnumerable<string> values) =>
        FillTemplate(template, form => form.Add(list, values, Frame.Place));

    /// <summary>Makes a list of a template core, for this run.</summary>
    /// <param name="template">The template.</param>
    /// <param name="list">The list.</param>
    public void AddCore(string template, string list) =>
        FillTemplate(template, form => form.Core.Add(Composer.RequireList(form.Template, list, Frame.Place)));

    /// <summary>Gives a template one more call, for this run.</summary>
    /// <param name="template">The template.</param>
    /// <param name="call">The call.</param>
    public void AddCall(string template, Action<ToolTask> call) => FillTemplate(template, form => form.Calls.Add(new() { Call = call }));

    /// <summary>Says something on standard error at once, unless the level is <c>off</c>.</summary>
    internal void Tell(Func<RunEnvironment, string> message) => Frame.Run.Reporter.Tell(message(Frame.Run.Environment));

    private void FillTemplate(string template, Action<Composer.FilledTemplate> fill) =>
        Gate.Queue(() => fill(Frame.Run.Composer.FormOf(template, Frame.Place)));

    private void Queue(Effect effect) => Gate.Queue(() => Frame.Queue(effect));

    private string FolderAt(string folder)
    {
        if (folder.Length == 0 || folder.Contains('\0'))
            throw new SprkException(Codes.BadValue, "a folder's path cannot be empty or hold a NUL character");
        return Paths.Full(Root, folder);
    }
}
