namespace Sprk.Text;

/// <summary>The program of a <c>@shell</c> line, and how to give it a line or a file without a value becoming code.</summary>
internal sealed class ShellProgram
{
    private readonly string name;
    private readonly ScriptLanguage language;

    // The flag with which the author ended the words, as just's "set shell" has it.
    private readonly string? givenFlag;

    public ShellProgram(List<string> written)
    {
        name = NameIn(written);
        language = ScriptLanguages.Of(written);
        Words = [.. written];
        if (language == ScriptLanguage.PosixShell)
        {
            RemoveLineLetter();
            if (written.Count == 1)
                Words.Add("-eu");
        }
        else if (written.Count > 1 && IsLineFlag(name, written[^1]))
        {
            givenFlag = written[^1];
            Words.RemoveAt(Words.Count - 1);
        }

        if (language == ScriptLanguage.PowerShell && Words.Count == 1)
            Words.Add("-NoProfile");

        // This leaves out the AutoRun commands of the registry, which may print or change the folder.
        if (language == ScriptLanguage.Cmd && Words.Count == 1)
            Words.Add("/d");
    }

    /// <summary>The program and its words, without the flag that takes a line.</summary>
    public List<string> Words { get; }

    /// <summary>The name of a program, without its folder, its ending or its version: python for /bin/python3.12.</summary>
    public static string NameOf(string word)
    {
        var name = Path.GetFileName(word).ToLowerInvariant();
        if (name.EndsWith(".exe", StringComparison.Ordinal))
            name = name[..^4];
        return name.StartsWith("python", StringComparison.Ordinal) ? name.TrimEnd([.. "0123456789."]) : name;
    }

    /// <summary>The program that a command such as <c>env A=1 bash -eu</c> runs in the end.</summary>
    public static string NameIn(List<string> command) => command.Count == 0 ? "" : NameOf(command[IndexOfProgram(command)]);

    public static bool IsInterpreter(string name) => LineFlagOf(name) is not null;

    /// <summary>Whether the next word after this one is code, for a program.</summary>
    public static bool IsLineFlag(string name, string word) =>
        LineFlagOf(name) switch
        {
            "-Command" => IsShortFor("-Command", word),
            "/c" => word is "/c" or "/C",
            "-c" => word is "--command" or "--commands" || HasLetter(word, 'c'),
            "-e" => word is "--eval" or "-E" || HasLetter(word, 'e') || (name == "node" && word is "-p" or "--print"),
            "-r" => word == "-r",
            _ => word is "-c" or "-e",
        };

    /// <summary>The command that runs one line; null if the line must go into a file.</summary>
    /// <param name="line">The code.</param>
    /// <param name="scriptName">What a POSIX shell has as <c>$0</c>.</param>
    /// <param name="args">The option's arguments, which are left out where the program would read them as code.</param>
    public List<string>? ForLine(string line, string scriptName, IEnumerable<string> args)
    {
        var flag = givenFlag ?? LineFlagOf(name);
        if (flag is null)
            return null;
        if (language == ScriptLanguage.PowerShell)
            return [.. Words, flag, PowerShellStatus.ForLine(line)];
        if (language == ScriptLanguage.PosixShell)
            return [.. Words, flag, line, scriptName, .. args];
        return name switch
        {
            "python" => [.. Words, flag, line, .. args],
            "fish" or "node" or "ruby" or "perl" or "php" => [.. Words, flag, line, "--", .. args],
            _ => [.. Words, flag, line],
        };
    }

    public List<string> ForFile(string file, IEnumerable<string> args)
    {
        if (language == ScriptLanguage.Cmd)
            return [.. Words, "/q", "/c", file];

        // Without -File, Windows PowerShell joins its words and runs them as code.
        if (language == ScriptLanguage.PowerShell)
            return [.. Words.Where(word => !IsShortFor("-File", word)), .. PolicyWords(), "-File", file, .. args];

        // Of a flag such as python's -uc, the other letters still count.
        if (givenFlag is ['-', not '-', _, ..])
            return [.. Words, givenFlag[..^1], file, .. args];
        return [.. Words, file, .. args];
    }

    private static string? LineFlagOf(string name) =>
        name switch
        {
            "sh" or "bash" or "dash" or "ash" or "zsh" or "ksh" or "mksh" or "yash" => "-c",
            "fish" or "csh" or "tcsh" or "nu" or "python" or "py" => "-c",
            "pwsh" or "powershell" => "-Command",
            "cmd" => "/c",
            "node" or "bun" or "ruby" or "perl" or "lua" => "-e",
            "php" => "-r",
            _ => null,
        };

    private static bool IsShortFor(string flag, string word) =>
        word.Length > 1 && flag.StartsWith(word, StringComparison.OrdinalIgnoreCase);

    private static bool HasLetter(string word, char letter) =>
        word is ['-', .. var letters] && letters.All(char.IsAsciiLetter) && letters.Contains(letter);

    private static int IndexOfProgram(List<string> command)
    {
        bool IsProgram(string word) => NameOf(word) is not ("env" or "sudo" or "busybox" or ['-', ..]) && !word.Contains('=');
        return Math.Max(command.FindIndex(IsProgram), 0);
    }

    // As it comes, Windows PowerShell refuses to run any file.
    private string[] PolicyWords()
    {
        const string Policy = "-ExecutionPolicy";
        var isChosen = Words.Exists(word => IsShortFor(Policy, word) || word.Equals("-ep", StringComparison.OrdinalIgnoreCase));
        return name == "powershell" && !isChosen ? [Policy, "Bypass"] : [];
    }

    // A POSIX shell takes its "c" among any of its letters, as in -cu or -ceuo pipefail.
    private void RemoveLineLetter()
    {
        var index = Words.FindIndex(IndexOfProgram(Words), word => HasLetter(word, 'c'));
        if (index < 0)
            return;
        Words[index] = Words[index].Replace("c", "");
        if (Words[index] == "-")
            Words.RemoveAt(index);
    }
}
