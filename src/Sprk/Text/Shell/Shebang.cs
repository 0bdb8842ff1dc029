using Sprk.Platform;

namespace Sprk.Text;

/// <summary>Reads the <c>#!</c> line that may start a script.</summary>
internal static class Shebang
{
    /// <summary>The program and words that run a script which is given no program: those of its first line, or else sh.</summary>
    public static List<string> CommandFor(string script)
    {
        var words = WithoutEnv(WordsOf(script));
        if (words.Count == 0)
            return [Conventions.Current.Shell, "-eu"];

        words[0] = Conventions.Current.InterpreterFor(words[0]);
        var isBareShell = words.Count == 1 && Path.GetFileName(words[0]) is "sh" or "bash";
        return isBareShell ? [words[0], "-eu"] : words;
    }

    public static bool Starts(string script) => WordsOf(script).Count > 0;

    private static List<string> WordsOf(string script)
    {
        var firstLine = script.TrimStart('\n').Split('\n', 2)[0];
        return firstLine.StartsWith("#!", StringComparison.Ordinal) ? ShellWords.Split(firstLine[2..]) : [];
    }

    // sprk searches the PATH itself, so env is needed only when it is asked to do more than that.
    private static List<string> WithoutEnv(List<string> words)
    {
        if (words.Count < 2 || Path.GetFileName(words[0]) != "env")
            return words;
        var command = words[1] == "-S" ? words[2..] : words[1..];
        var needsEnv = command.Count == 0 || command[0].StartsWith('-') || command[0].Contains('=');
        return needsEnv ? [words[0], .. command] : command;
    }
}
