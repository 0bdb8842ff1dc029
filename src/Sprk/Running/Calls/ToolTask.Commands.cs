using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Model;
using Sprk.Running;
using Sprk.Text;

namespace Sprk;

// Programs, shell text, and their environment.
public sealed partial class ToolTask
{
    /// <summary>Queues a program, to run in the root with no shell. Its failure fails the run.</summary>
    /// <param name="words">The program and its arguments.</param>
    public void Run(params IReadOnlyList<string> words) => RunCommand(CommandOf(words));

    /// <summary>Queues a program, to run in the root with no shell, and says more about how it runs.</summary>
    /// <param name="words">The program and its arguments.</param>
    /// <param name="mayFail">Whether the run goes on if it fails.</param>
    /// <param name="changes">The paths to save first, so that a rollback or <c>--undo</c> restores them.</param>
    /// <param name="environment">Variables for this command alone.</param>
    /// <param name="input">Its whole standard input.</param>
    public void Run(
        IReadOnlyList<string> words,
        bool mayFail = false,
        IEnumerable<string>? changes = null,
        IEnumerable<(string Name, string Value)>? environment = null,
        string? input = null
    ) => RunCommand(CommandOf(words, mayFail, changes, environment, input));

    /// <summary>Queues shell text. Each interpolated value reaches the shell as data, and a list as a word for each item.</summary>
    /// <param name="text">The text, as an interpolated string.</param>
    /// <param name="program">What runs it, with its arguments; by default, that of its <c>#!</c> line, or <c>sh -eu</c>.</param>
    /// <param name="mayFail">Whether the run goes on if it fails.</param>
    /// <param name="changes">The paths to save first, so that a rollback or <c>--undo</c> restores them.</param>
    /// <param name="environment">Variables for this command alone.</param>
    /// <param name="input">Its whole standard input.</param>
    public void Shell(
        FormattableString text,
        IReadOnlyList<string>? program = null,
        bool mayFail = false,
        IEnumerable<string>? changes = null,
        IEnumerable<(string Name, string Value)>? environment = null,
        string? input = null
    )
    {
        var (holes, values) = InterpolatedScript.Of(text);
        var command = CommandOf([], mayFail, changes, environment, input);
        var locals = values.Aggregate(command.Scope.Locals, (all, value) => all.With(value.Key, value.Value));
        var script = ScriptOf(LineEndings.ToLineFeeds(text.Format), holes, program);
        RunCommand(command with { Scope = command.Scope with { Locals = locals }, Script = script });
    }

    /// <summary>Queues a script that is all code. Give it values through its environment or input, or use <see cref="Shell"/>.</summary>
    /// <param name="code">The script.</param>
    /// <param name="program">What runs it, with its arguments; by default, that of its <c>#!</c> line, or <c>sh -eu</c>.</param>
    /// <param name="mayFail">Whether the run goes on if it fails.</param>
    /// <param name="changes">The paths to save first, so that a rollback or <c>--undo</c> restores them.</param>
    /// <param name="environment">Variables for this command alone.</param>
    /// <param name="input">Its whole standard input.</param>
    public void Script(
        string code,
        IReadOnlyList<string>? program = null,
        bool mayFail = false,
        IEnumerable<string>? changes = null,
        IEnumerable<(string Name, string Value)>? environment = null,
        string? input = null
    ) => RunCommand(CommandOf([], mayFail, changes, environment, input) with { Script = ScriptOf(AsLines(code), null, program) });

    /// <summary>
    /// Runs a program now, even in a dry run, and returns its output less the last newline. What this task has queued is built
    /// first.
    /// </summary>
    /// <param name="words">The program and its arguments.</param>
    public string Read(params IReadOnlyList<string> words) => ReadCommand(CommandOf(words))!;

    /// <summary>As <see cref="Read(IReadOnlyList{string})"/>, and says more about how the program runs.</summary>
    /// <param name="words">The program and its arguments.</param>
    /// <param name="name">The state to set to the output, and what a record keeps the output under.</param>
    /// <param name="secret">Whether the output is never shown or recorded. It then needs a name.</param>
    /// <param name="changes">The paths to save first, so that a rollback or <c>--undo</c> restores them.</param>
    /// <param name="environment">Variables for this command alone.</param>
    /// <param name="input">Its whole standard input.</param>
    public string Read(
        IReadOnlyList<string> words,
        string? name = null,
        bool secret = false,
        IEnumerable<string>? changes = null,
        IEnumerable<(string Name, string Value)>? environment = null,
        string? input = null
    ) => ReadCommand(CommandOf(words, mayFail: false, changes, environment, input), name, secret)!;

    /// <summary>As <see cref="Read(IReadOnlyList{string})"/>, but a program that fails or is missing gives null.</summary>
    /// <param name="words">The program and its arguments.</param>
    public string? TryRead(params IReadOnlyList<string> words) => ReadCommand(CommandOf(words, mayFail: true));

    /// <summary>As <see cref="TryRead(IReadOnlyList{string})"/>, and says more about how the program runs.</summary>
    /// <param name="words">The program and its arguments.</param>
    /// <param name="name">The state to set to the output, and what a record keeps the output under.</param>
    /// <param name="secret">Whether the output is never shown or recorded. It then needs a name.</param>
    /// <param name="changes">The paths to save first, so that a rollback or <c>--undo</c> restores them.</param>
    /// <param name="environment">Variables for this command alone.</param>
    /// <param name="input">Its whole standard input.</param>
    public string? TryRead(
        IReadOnlyList<string> words,
        string? name = null,
        bool secret = false,
        IEnumerable<string>? changes = null,
        IEnumerable<(string Name, string Value)>? environment = null,
        string? input = null
    ) => ReadCommand(CommandOf(words, mayFail: true, changes, environment, input), name, secret);

    /// <summary>Sets an environment variable for this task's later commands; in prep, for the whole run.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="value">Its value.</param>
    /// <param name="asDefault">Whether any other value wins, such as the user's.</param>
    public void SetEnvironment(string name, string value, bool asDefault = false) =>
        Gate.Queue(() => Frame.Variables = WithVariable(Frame.Variables, name, value, asDefault));

    /// <summary>Reads variables from a file now, if it is there, for this task's later commands; in prep, for the whole run.</summary>
    /// <param name="path">The file: a full path, or one from the root.</param>
    /// <param name="over">Whether its values win over the real environment.</param>
    public void LoadEnvironment(string path = ".env", bool over = false) =>
        Gate.Queue(() => Frame.Variables = Frame.Variables.WithFile(Paths.Full(Root, path), over, Frame.Run));

    /// <summary>Performs another option at this point, after those of its needs that have not run.</summary>
    /// <param name="flag">The option, as <c>--word</c> or <c>-x</c>.</param>
    /// <param name="words">Its arguments.</param>
    public void Do(string flag, params IEnumerable<string> words) =>
        Gate.StandAside(() => Frame.Run.Graph.Do(Tool.Page.OptionOf(flag, default), [.. words], Frame));

    private static Variables WithVariable(Variables variables, string name, string value, bool asDefault)
    {
        if (!Variables.IsValidName(name))
            throw new SprkException(Codes.BadValue, $"'{name}' cannot name a variable");
        return variables.With(name, Variables.RequireValue(value, default), asDefault);
    }

    private static CommandScript ScriptOf(string text, HoleText? holes, IReadOnlyList<string>? program)
    {
        if (program is [])
            throw new SprkException(Codes.BadValue, "the program of a script has no words");
        var shell = program is null ? null : new ShellProgram([.. program]);
        var language = ScriptLanguages.Of(shell?.Words ?? Shebang.CommandFor(text));
        return new(new(text, default, language), holes, shell, IsOneLine: !text.Contains('\n'));
    }

    private Command CommandOf(
        IReadOnlyList<string> words,
        bool mayFail = false,
        IEnumerable<string>? changes = null,
        IEnumerable<(string Name, string Value)>? environment = null,
        string? input = null
    )
    {
        var scope = Frame.BuildScope;
        foreach (var (name, value) in environment ?? [])
            scope = scope with { Variables = WithVariable(scope.Variables, name, value, asDefault: false) };

        // The words are copied, since the caller may change its list before the command runs.
        string[] kept = [.. words];
        return new(scope, _ => [.. kept])
        {
            MayFail = mayFail,
            Changes = [.. (changes ?? []).Select(FolderOrFile)],
            Input = input,
        };
    }

    private void RunCommand(Command command)
    {
        if (Gate.IsInWork)
            Frame.Run.Lanes.InTurn(() => RefuseChanges(command).Execute());
        else
            Queue(new CommandEffect(command));
    }

    private string? ReadCommand(Command command, string? name = null, bool isSecret = false)
    {
        if (name is null)
        {
            if (isSecret)
                throw new SprkException(Codes.BadValue, "a secret needs a name, by which a refresh asks for it");
            return Gate.IsInWork
                ? Frame.Run.Lanes.InTurn(() => RefuseChanges(command).Read(Frame, "", isSecret))
                : Gate.Queue(() => command.Read(Frame, "", isSecret));
        }

        var stateName = StateNames.RequireValidName(name, default);
        return Gate.Queue(() =>
        {
            var output = command.Read(Frame, stateName, isSecret);
            Frame.Set(stateName, output);
            return output;
        });
    }

    private static Command RefuseChanges(Command command) =>
        command.Changes.Count == 0
            ? command
            : throw new SprkException(Codes.Failed, "queued work is not undone, so its commands cannot name changes");
}
