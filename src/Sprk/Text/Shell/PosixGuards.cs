namespace Sprk.Text;

/// <summary>Finds the holes whose values a shell would evaluate although they are quoted, and limits what they may be.</summary>
internal sealed class PosixGuards(MarkedScript script, bool isZsh)
{
    private const string NumbersOfBash = "BASHPID HISTCMD MAILCHECK OPTIND RANDOM SECONDS SRANDOM";
    private const string NumbersOfZsh =
        "COLUMNS EGID ERRNO EUID FUNCNEST GID HISTSIZE KEYTIMEOUT LINES LISTMAX MAILCHECK OPTIND RANDOM SAVEHIST SECONDS SHLVL "
        + "TRY_BLOCK_ERROR TRY_BLOCK_INTERRUPT UID ZLE_RPROMPT_INDENT";

    private readonly List<PosixCommand> commands = [];

    // Bash evaluates the value of a variable that arithmetic names, subscripts and all. So it does for its own whole numbers.
    private readonly HashSet<string> arithmeticNames = [.. (isZsh ? NumbersOfZsh : NumbersOfBash).Split(' ')];

    public static int NameLength(ReadOnlySpan<char> text)
    {
        var length = 0;
        while (length < text.Length && (char.IsAsciiLetterOrDigit(text[length]) || text[length] == '_'))
            length++;
        return length;
    }

    public PosixCommand Begin(PosixCommand? pipedFrom)
    {
        commands.Add(new(pipedFrom));
        return commands[^1];
    }

    public void Arithmetic(int start, int end, string where)
    {
        script.Require(start, end, HoleGuard.Number, where);
        for (var at = start; at < end; at++)
        {
            var length = NameLength(script.Text.AsSpan(at..end));
            var isOnlyMeasured = script.Text.AsSpan(0, at) is [.., '{', '#'];
            if (length > 0 && !isOnlyMeasured)
                arithmeticNames.Add(script.Text.Substring(at, length));
            at += length;
        }
    }

    public void Apply()
    {
        commands.ForEach(Guard);
        foreach (var command in commands)
        {
            foreach (var word in command.Words)
                GuardVariable(word.AssignedName, word);
            if (command.Words is [{ Text: "for" or "select" }, var name, .. var items])
                items.ForEach(item => GuardVariable(name.Text, item));
        }
    }

    private void GuardVariable(string? name, PosixWord word)
    {
        if (name is not null && arithmeticNames.Contains(name))
            word.Require(HoleGuard.Number, $"in '{name}', which arithmetic reads");
        else if (name is "PS4" or "BASH_ENV")
            word.Require(HoleGuard.PlainWord, $"in '{name}', which a shell expands again");
    }

    private static void GuardAssignedName(PosixWord word)
    {
        foreach (var hole in word.HolesInAssignedName)
        {
            hole.IsInAssignedName = true;
            hole.Require(HoleGuard.Name, "in the name of a variable");
        }
    }

    private void Guard(PosixCommand command)
    {
        static bool Assigns(PosixWord word) => word.AssignedName is not null || word.HolesInAssignedName.Count > 0;
        foreach (var assignment in command.Words.TakeWhile(Assigns))
            GuardAssignedName(assignment);
        var words = command.Words.SkipWhile(word => Assigns(word) || word.Text is "command" or "builtin").ToList();
        if (words.Count == 0)
            return;
        var name = words[0].Unquoted;
        var arguments = words[1..];

        // A test with a word too few or too many would still give an answer.
        if (name is not ("[" or "[[" or "test" or "case" or "cd"))
            words.ForEach(word => word.Spread());
        switch (name)
        {
            case "[" or "[[" or "test":
                GuardTest(arguments, evaluatesNames: name == "[[");
                break;
            case "let" or "integer" or "shift" or "exit" or "return" or "break" or "continue" or "repeat":
                arguments.ForEach(word => Arithmetic(word.Start, word.End, $"in a word of '{name}'"));
                break;
            case "eval" or "trap" or "alias" or "compgen" or "complete":
                arguments.ForEach(word => word.Require(HoleGuard.PlainWord, $"in the code that '{name}' runs"));
                break;
            case "declare" or "typeset" or "local" or "export" or "readonly":
                GuardDeclaration(name, arguments);
                break;
            case "read" or "unset" or "mapfile" or "readarray" or "getopts":
                GuardNames(name, arguments);
                break;
            case "printf":
                GuardPrintf(arguments);
                break;
            default:
                GuardInterpreters(command, words);
                break;
        }
    }

    private void GuardTest(List<PosixWord> words, bool evaluatesNames)
    {
        for (var i = 0; i + 1 < words.Count; i++)
        {
            var sign = words[i].Unquoted;
            if (sign is "-v" or "-R")
                words[i + 1].Require(HoleGuard.Name, $"after {sign}");
            if (i == 0 || sign is not ("-eq" or "-ne" or "-lt" or "-le" or "-gt" or "-ge"))
                continue;
            foreach (var operand in (PosixWord[])[words[i - 1], words[i + 1]])
            {
                if (evaluatesNames)
                    Arithmetic(operand.Start, operand.End, $"beside {sign}");
                else
                    operand.Require(HoleGuard.Number, $"beside {sign}");
            }
        }
    }

    private void GuardDeclaration(string command, List<PosixWord> words)
    {
        var letters = string.Concat(words.Where(word => word.Text.StartsWith('-')).Select(word => word.Text));
        foreach (var word in words)
        {
            GuardAssignedName(word);
            var sign = word.Text.IndexOf('=');
            script.Require(word.Start, sign < 0 ? word.End : word.Start + sign, HoleGuard.Name, "in the name of a variable");
            if (letters.AsSpan().ContainsAny("iEF"))
                Arithmetic(word.Start, word.End, "in a variable that holds a number");
            else if (letters.Contains('n'))
                word.Require(HoleGuard.Name, "in the name of a variable");
            else if (letters.AsSpan().ContainsAny("aA") && word.Text.AsSpan(sign + 1) is not ['(', ..])
                word.Require(HoleGuard.PlainWord, $"in an array that '{command}' reads from text");
        }
    }

    private static void GuardNames(string command, List<PosixWord> words)
    {
        for (var i = 0; i < words.Count; i++)
        {
            var isPrompt = command == "read" && i > 0 && words[i - 1].Text is ['-', .., 'p' or 'i' or 'd' or 't'];
            if (!isPrompt)
                words[i].Require(HoleGuard.Name, "in the name of a variable");
        }
    }

    private void GuardPrintf(List<PosixWord> words)
    {
        if (words is [{ Text: "-v" }, var variable, ..])
        {
            variable.Require(HoleGuard.Name, "in the name of a variable");
            words = words[2..];
        }

        if (words is [{ Text: "--" }, ..])
            words = words[1..];
        if (words is not [var format, .. var values])
            return;

        // A format is a small language, and a first word of "-v..." would name a variable.
        format.Require(HoleGuard.PlainWord, "in the format of printf; give it to a %s");
        var conversions = format.Text.Replace("%%", "").Split('%').Skip(1).Select(part => part.TrimStart([.. "-+ #.0123456789"]));
        if (isZsh && conversions.Any(part => part is not ['s' or 'b' or 'q' or 'c', ..]))
            values.ForEach(word => word.Require(HoleGuard.Number, "in a printf of zsh that takes numbers"));
    }

    // The interpreter need not be the first word: sudo, env, xargs and "docker run" all start one.
    private static void GuardInterpreters(PosixCommand command, List<PosixWord> words)
    {
        for (var i = 0; i < words.Count; i++)
        {
            var program = ShellProgram.NameOf(words[i].Unquoted);
            var where = $"in the code that '{program}' runs";
            var arguments = words[(i + 1)..];
            var isFirst = i == 0 || words[0].Text is "sudo" or "env" or "exec" or "nohup" or "timeout";
            if (isFirst && program is "ssh" or "su" or "watch")
            {
                arguments.ForEach(word => word.Require(HoleGuard.PlainWord, where));
                command.Input.ForEach(hole => hole.Require(HoleGuard.PlainWord, where));
            }
            else if (ShellProgram.IsInterpreter(program))
            {
                GuardCode(command, program, arguments, where);
            }
        }
    }

    private static void GuardCode(PosixCommand command, string program, List<PosixWord> arguments, string where)
    {
        var flag = arguments.FindIndex(word => ShellProgram.IsLineFlag(program, word.Unquoted));
        if (flag >= 0)
        {
            var takesAllWords = program is "pwsh" or "powershell" or "cmd";
            var code = arguments.Skip(flag + 1).SkipWhile(word => word.Text.StartsWith('-') || word.Text == "pipefail");
            foreach (var word in takesAllWords ? code : code.Take(1))
                word.Require(HoleGuard.PlainWord, where);
            return;
        }

        var file = arguments.Find(word => word.Text is "-" or "-s" || !(word.Text.StartsWith('-') || word.Text == "pipefail"));
        var readsCodeFromInput = file is null or { Text: "-" or "-s" };
        if (!readsCodeFromInput)
            return;
        for (var source = command; source is not null; source = source.PipedFrom)
        {
            source.Input.ForEach(hole => hole.Require(HoleGuard.PlainWord, where));
            if (source.Words is [{ Text: "echo" or "printf" }, ..])
                source.Words.ForEach(word => word.Require(HoleGuard.PlainWord, where));
        }
    }
}
