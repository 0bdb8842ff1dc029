using Sprk.Arguments;
using Sprk.Refresh;

namespace Sprk.BuiltIns;

/// <summary>The built-in options of the library.</summary>
internal static class BuiltInList
{
    public const string Learning = "Finding your way";
    public const string Running = "Changing how a run goes";
    public const string TakingBack = "Taking back and keeping up";
    public const string Writing = "Writing a tool";

    public static List<BuiltIn> Create() =>
        [
            new(Learning, "-h, --help", "show the help page"),
            new(Learning, "-V, --version", "show the version", task => Print(task, task.Frame.Run.VersionText + "\n")),
            new(Learning, "--man", "print the page as a man page", ShellOptions.Man) { NeedsTool = true, StandsAlone = true },
            new(
                Learning,
                "--completions SHELL",
                "print a completion script: bash, zsh, fish or pwsh",
                ShellOptions.Completions,
                "shells"
            )
            {
                StandsAlone = true,
            },
            new(Running, "-n, --dry-run", "show the changes as a diff, and make none"),
            new(Running, "-y, --yes", "agree to every confirmation and overwrite, and take defaults"),
            new(Running, "--force", "as --yes, and go on where --undo or an unfinished run would refuse"),
            new(Running, "--no-rollback", "leave the changes in place when a run fails"),
            new(Running, "--answer NAME=VALUE", "answer a question ahead of time", null, "answers"),
            new(Running, "--show LEVEL", "set the message level: all, err or off", null, "levels"),
            new(Running, "--json", "print --dry-run, --check and --history as JSON"),
            new(TakingBack, "--undo", "take back the latest run that started here or changed something under here", UndoOption.Undo)
            {
                StandsAlone = true,
            },
            new(TakingBack, "--redo", "put back the last run undone or rolled back", UndoOption.Redo) { StandsAlone = true },
            new(TakingBack, "--history", "list those runs", UndoOption.List),
            new(TakingBack, "--refresh", "bring this project up to date with the tool that made it", task =>
                new Refresher(task.Frame).Perform()
            )
            {
                StandsAlone = true,
            },
            new(Writing, "--check [FILE...]", "report every fault of the Sprkfile, and run nothing", CheckOption.Check, "files")
            {
                StandsAlone = true,
            },
            new(Writing, "--strict", "make --check fail on warnings too"),
            new(Writing, "--explain CODE", "explain an error code, or a directive such as @write", ExplainOption.Explain, "codes"),
            new(Writing, "--test [TITLE]", "run the tool's transcripts", TestOption.Test, "tests")
            {
                NeedsTool = true,
                StandsAlone = true,
            },
        ];

    /// <summary>Prints what was asked for, which a dry run has no reason to hold back.</summary>
    public static void Print(ToolTask task, string text)
    {
        var output = task.Frame.Run.Environment.Output;
        output.Write(output.Plain(text));
    }
}
