using Sprk.Files;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>The text that a command gives to an interpreter.</summary>
/// <param name="Written">The text as the author wrote it.</param>
/// <param name="Holes">The same with its holes found, if they are to be filled.</param>
/// <param name="Shell">The program of <c>@shell</c>, if that runs it.</param>
/// <param name="IsOneLine">Whether it is passed as a word, and not in a file.</param>
internal sealed record CommandScript(ScriptText Written, HoleText? Holes, ShellProgram? Shell, bool IsOneLine)
{
    // Systems limit a word's length, and a long list makes a long line.
    private const int LongestFilledLine = 8000;

    /// <summary>What a dry run shows, given the interpreter that the step names, if any.</summary>
    public string Describe(List<string> words, Scope scope)
    {
        var interpreter = InterpreterOf(words);
        var text = Holes is null ? Written.Text : FilledScript.Of(Holes, scope, interpreter).Show(scope.Run.Reporter.Hide);
        if (IsOneLine)
            return Written.Language == ScriptLanguage.PosixShell ? text : $"{ShellWords.Quote(interpreter[0])}, with: {text}";
        var shown = interpreter is [var shell, "-eu"] && words.Count == 0 ? [shell] : interpreter;
        return $"{ShellWords.Join(shown)}, with:\n    {text.TrimEnd().Replace("\n", "\n    ")}";
    }

    /// <summary>Fills the text, adds its variables to the others, and writes it to a file if it needs one.</summary>
    public PreparedCommand Prepare(List<string> words, Dictionary<string, string> variables, Scope scope)
    {
        ScriptVariables.AddTo(variables, Written, scope);
        var interpreter = InterpreterOf(words);
        var filled = Holes is null ? null : FilledScript.Of(Holes, scope, interpreter);
        foreach (var (name, value) in filled?.Variables ?? [])
            variables[name] = value;
        var text = filled?.Text ?? Written.Text;
        var args = scope.Use.Args;
        Launch LaunchOf(List<string> all) => scope.Run.Environment.Launch(all, scope.Root, variables);
        var fitsInWord = IsOneLine && (filled is null || text.Length <= LongestFilledLine);
        if (fitsInWord && CommandForLine(text, scope) is { } line)
            return new(LaunchOf(line), "the script", null);
        var scratch = new Scratch();
        var script = ScriptFile.For(interpreter, text);
        var file = scratch.Add(script.Name, script.Text);
        var shell = Shell ?? (script.NeedsFlags ? new ShellProgram(interpreter) : null);
        return new(LaunchOf(shell?.ForFile(file, args) ?? [.. interpreter, file, .. args]), "the script", scratch);
    }

    private List<string>? CommandForLine(string line, Scope scope)
    {
        var name = scope.Run.Hooks.Command;
        if (Shell is null)
            return [Conventions.Current.Shell, "-euc", line, name, .. scope.Use.Args];
        return Shell.ForLine(line, name, scope.Use.Args);
    }

    private List<string> InterpreterOf(List<string> words)
    {
        if (words.Count > 0)
            return words;
        return Shell?.Words ?? Shebang.CommandFor(IsOneLine ? "" : Written.Text);
    }
}
