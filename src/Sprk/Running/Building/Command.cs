using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>A program or script that a step runs. Values reach it as words and variables, never as code.</summary>
/// <param name="Scope">What its words see.</param>
/// <param name="Words">The program and its words; for a script, its interpreter.</param>
internal sealed record Command(Scope Scope, Func<Scope, List<string>> Words)
{
    // Linux refuses to start a program that has a longer variable.
    private const int LongestVariable = 32_000;

    public ScriptText? Script { get; init; }

    public bool IsOneLine { get; init; }

    public bool MayFail { get; init; }

    public List<Target> Changes { get; init; } = [];

    private Run Run => Scope.Run;

    public static Command Of(List<Word> words, Frame frame) => new(frame.BuildScope, scope => Fill(words, scope));

    public string Describe()
    {
        if (Script is null)
            return ShellWords.Join(Words(Scope));
        if (IsOneLine)
            return Script.Text;
        var interpreter = Words(Scope) is { Count: > 0 } given ? given : Shebang.CommandFor(Script.Text);
        var shown = interpreter is [var shell, "-eu"] && Words(Scope).Count == 0 ? [shell] : interpreter;
        return $"{ShellWords.Join(shown)}, with:\n    {Script.Text.TrimEnd().Replace("\n", "\n    ")}";
    }

    /// <summary>The full paths that its words may name, also inside a word such as <c>--file=a</c> or a line of code.</summary>
    public IEnumerable<string> NamedPaths()
    {
        var words = Words(Scope);
        var parts = words.SelectMany(word => word.Split([.. " \t\n'\"=(),;<>|&"], StringSplitOptions.RemoveEmptyEntries));
        return words
            .Concat(parts)
            .Where(part => part.Length > 0 && !part.Contains('\0'))
            .Select(part => FileSystem.Real(Paths.Full(Scope.Root, part)))
            .Where(path => !Paths.Holds(path, FileSystem.Real(Scope.Root)));
    }

    /// <summary>Fills its words and variables, and writes its script to a file.</summary>
    public PreparedCommand Prepare()
    {
        var words = Words(Scope);
        var variables = Environment();
        Launch LaunchOf(List<string> all) => Run.Environment.Launch(all, Scope.Root, variables);
        if (Script is null && words.Count == 0)
            throw new SprkException(Codes.BadValue, "this command has no words");
        if (Script is null)
            return new(LaunchOf(words), $"'{words[0]}'", null);
        var args = Scope.Use.Args;
        if (IsOneLine)
            return new(LaunchOf([Conventions.Current.Shell, "-euc", Script.Text, Run.Hooks.Command, .. args]), "the script", null);
        var interpreter = words.Count > 0 ? words : Shebang.CommandFor(Script.Text);
        var scratch = new Scratch();
        var file = scratch.Add("script" + ExtensionFor(interpreter), Script.Text);
        return new(LaunchOf([.. interpreter, file, .. args]), "the script", scratch);
    }

    /// <summary>Runs it, and returns whether it succeeded; a failure throws unless it may fail.</summary>
    public bool Execute(Stream? output = null)
    {
        using var prepared = Prepare();
        int status;
        try
        {
            status = CommandRunner.RunToEnd(prepared.Launch, output, Scope.Task, Run);
        }
        catch (SprkException failure) when (MayFail && failure.Code == Codes.CommandFailed)
        {
            Run.Reporter.Note(failure.Fault.Message);
            return false;
        }

        Run.Cancellation.ThrowIfCancellationRequested();
        if (status == 0)
            return true;
        if (MayFail)
            return false;
        var message = $"{prepared.Subject} failed with exit status {status}";
        throw new SprkException(new Fault(Codes.CommandFailed, message) { Status = status });
    }

    /// <summary>Runs it now, after all that it may depend on, and returns its output, or null for an allowed failure.</summary>
    /// <param name="frame">The task that reads.</param>
    /// <param name="name">What a record keeps the output under.</param>
    /// <param name="isSecret">Whether the output must never be shown.</param>
    public string? Read(Frame frame, string name, bool isSecret)
    {
        var text = Run.Inputs.Read(name, isSecret, Describe, () => Capture(frame));

        // What a command gives for a secret, such as its hash, is as secret as that.
        var takesSecret = Run.Reporter.Secrets.Count > 0 && Run.Reporter.Hidden.HideGiven(Describe()) != Describe();
        if (isSecret)
            Run.Reporter.KeepSecret(text);
        Run.Inputs.Recorded.Read(name, text, isSecret || takesSecret);
        return text;
    }

    private string? Capture(Frame frame)
    {
        Run.Builder.FlushBeforeRead(frame, this);
        using var output = new CappedStream();
        var succeeded = false;
        Run.Builder.RunCommand(this, () => succeeded = Execute(output));
        return succeeded ? LineEndings.WithoutFinal(StrayBytes.Decode(output.GetBuffer().AsSpan(0, (int)output.Length))) : null;
    }

    private static List<string> Fill(List<Word> words, Scope scope)
    {
        List<string> filled = [];
        foreach (var word in words)
        {
            if (word is { IsUnderHome: true, IsQuoted: false })
                filled.Add(scope.Run.Environment.Home + scope.Text(word)[1..]);
            else if (word.Literal is { } literal)
                filled.Add(literal);
            else
                filled.AddRange(scope.Words([word]));
        }

        return filled;
    }

    // These programs choose a language by the file's name.
    private static string ExtensionFor(List<string> program) =>
        Path.GetFileNameWithoutExtension(program.FirstOrDefault()) switch
        {
            "pwsh" or "powershell" => ".ps1",
            "dotnet" => ".cs",
            "go" => ".go",
            "cmd" => ".cmd",
            _ => "",
        };

    private Dictionary<string, string> Environment()
    {
        var all = Scope.Variables.All(Run.Environment);
        all["PWD"] = Scope.Root;
        if (Script is null)
            return all;
        void SetVariable(string name, object? value)
        {
            var text = Values.Text(value);
            if (text.Contains('\0'))
                return;
            if (text.Length < LongestVariable || Script.Mentions(name))
                all[name] = text;
        }

        foreach (var name in Scope.ValueNames)
        {
            var variable = ScriptText.VariableOfValue(name);
            var scope = Scope with { NotesReads = Script.Text.Contains(variable, StringComparison.Ordinal) };
            SetVariable(variable, scope.TryGet(name, out var value) ? value : null);
        }

        var namesSettings = Script.Text.Contains(ScriptText.SettingPrefix, StringComparison.Ordinal);
        foreach (var option in Run.Tool.Page.Options)
        {
            var variable = ScriptText.VariableOfSetting(option.Member);
            var isNamed = namesSettings && Script.Mentions(variable);
            if (isNamed || !option.HasWork)
                SetVariable(variable, isNamed ? Run.Groups.Setting(option) : SettingIfValid(option));
        }

        return all;
    }

    // An invalid default must not fail a script that does not use it.
    private object? SettingIfValid(Option option)
    {
        try
        {
            return Run.Groups.Setting(option);
        }
        catch (SprkException)
        {
            return null;
        }
    }

    private sealed class CappedStream : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            if (Length + count > Limits.TextLength)
                throw Limits.TooLong("the command's output");
            base.Write(buffer, offset, count);
        }
    }
}
