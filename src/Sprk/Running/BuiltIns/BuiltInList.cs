namespace Sprk.Running;

/// <summary>The built-in options of the library.</summary>
internal static class BuiltInList
{
    public const string Learning = "Finding your way";
    public const string Running = "Changing how a run goes";
    public const string TakingBack = "Taking back and keeping up";
    public const string Writing = "Writing a tool";

    public static List<BuiltIn> Create() =>
    [
        new(Option.Help, Learning),
        new(Make("-V, --version", "show the version", task => Print(task, task.Frame.Run.VersionText + "\n")), Learning),
        new(Make("--man", "print the page as a man page", ShellOptions.Man), Learning) { NeedsTool = true, StandsAlone = true },
        new(Offering(Make("--completions SHELL", "print a completion script: bash, zsh, fish or pwsh", ShellOptions.Completions), "shells"), Learning) { StandsAlone = true },
        new(Option.DryRun, Running),
        new(new("-y, --yes", "agree to every confirmation and overwrite, and take defaults"), Running),
        new(new("--force", "as --yes, and go on where --undo or an unfinished run would refuse"), Running),
        new(new("--no-rollback", "leave the changes in place when a run fails"), Running),
        new(Offering(new("--answer NAME=VALUE", "answer a question ahead of time"), "answers"), Running),
        new(Offering(Option.Show, "levels"), Running),
        new(new("--json", "print --dry-run, --check and --history as JSON"), Running),
        new(Make("--undo", "take back the latest run that started here or changed something under here", UndoOption.Undo), TakingBack) { StandsAlone = true },
        new(Make("--redo", "put back the last run undone or rolled back", UndoOption.Redo), TakingBack) { StandsAlone = true },
        new(Make("--history", "list those runs", UndoOption.List), TakingBack),
        new(Make("--refresh", "bring this project up to date with the tool that made it", task => new Refresh(task.Frame).Perform()), TakingBack) { StandsAlone = true },
        new(Offering(Make("--check [FILE...]", "report every fault of the Sprkfile, and run nothing", CheckOption.Check), "files"), Writing) { StandsAlone = true },
        new(new("--strict", "make --check fail on warnings too"), Writing),
        new(Offering(Make("--explain CODE", "explain an error code, or a directive such as @write", ExplainOption.Explain), "codes"), Writing),
        new(Offering(Make("--test [TITLE]", "run the tool's transcripts", TestOption.Test), "tests"), Writing) { NeedsTool = true, StandsAlone = true },
    ];

    public static Option Make(string flags, string description, Action<ToolTask> call) => new(flags, description) { Call = call };

    /// <summary>Says what completion offers for an option's arguments, in order.</summary>
    public static Option Offering(Option option, params ReadOnlySpan<string> kinds)
    {
        for (var i = 0; i < kinds.Length; i++)
            option.Rules[option.Head.Arguments[i].Label] = new() { Offers = kinds[i] };
        return option;
    }

    /// <summary>Prints what was asked for, which a dry run has no reason to hold back.</summary>
    public static void Print(ToolTask task, string text) => task.Frame.Run.World.Output.Write(text);

    /// <summary>The page of <c>--sprk-help</c>.</summary>
    public static string Describe(Host host, PageView view) => view.Show(
    [
        new(null, "Every tool has these options, on its page or not. Where a tool has its own option"),
        new(null, $"with the same word, {Flags.Prefix}WORD reaches the built-in."),
        .. host.BuiltIns.Where(builtIn => !builtIn.Option.Hidden).GroupBy(builtIn => builtIn.Group).SelectMany(group =>
            group.Select(builtIn => new PageLine(builtIn.Option, builtIn.Option.Info!)).Prepend(new(null, group.Key + ":")).Prepend(new(null, ""))),
    ]);
}
