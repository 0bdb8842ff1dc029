using Sprk.Arguments;
using Sprk.Loading;
using Sprk.Model;
using Sprk.Refresh;

namespace Sprk.BuiltIns;

/// <summary>The built-in options of the library.</summary>
internal static class BuiltInList
{
    public const string Learning = "Finding your way";
    public const string Running = "Changing how a run goes";
    public const string TakingBack = "Taking back and keeping up";
    public const string Writing = "Writing a tool";

    public static void AddTo(HostServices host)
    {
        var all = host.BuiltIns.All;
        AddLearning(all, host);
        AddRunning(all);
        AddTakingBack(all);
        AddWriting(all, host);
    }

    /// <summary>Prints what was asked for, which a dry run has no reason to hold back.</summary>
    public static void Print(ToolTask task, string text)
    {
        var output = task.Frame.Run.Environment.Output;
        output.Write(output.Plain(text));
    }

    private static void AddLearning(List<BuiltIn> all, HostServices host)
    {
        all.Add(new BuiltIn(Learning, "-h, --help", "show the help page") { Kind = BuiltInKind.Help });
        all.Add(new ActionBuiltIn(Learning, "-V, --version", "show the version", ShellOptions.Version));
        all.Add(
            new ActionBuiltIn(Learning, "--man", "print the page as a man page", ShellOptions.Man)
            {
                NeedsTool = true,
                StandsAlone = true,
            }
        );
        all.Add(
            new ActionBuiltIn(
                Learning,
                "--completions SHELL",
                "print a completion script: bash, zsh, fish or pwsh",
                task => ShellOptions.Completions(task, host)
            )
            {
                Offers = [Offer.Shells],
                StandsAlone = true,
            }
        );
    }

    private static void AddRunning(List<BuiltIn> all)
    {
        all.Add(new BuiltIn(Running, "-n, --dry-run", "show the changes as a diff, and make none") { Kind = BuiltInKind.DryRun });
        all.Add(
            new BuiltIn(Running, "-y, --yes", "agree to every confirmation and overwrite, and take defaults")
            {
                Kind = BuiltInKind.Yes,
            }
        );
        all.Add(
            new BuiltIn(Running, "--force", "as --yes, and go on where --undo or an unfinished run would refuse")
            {
                Kind = BuiltInKind.Force,
            }
        );
        all.Add(
            new BuiltIn(Running, "--no-rollback", "leave the changes in place when a run fails")
            {
                Kind = BuiltInKind.NoRollback,
            }
        );
        all.Add(
            new BuiltIn(Running, "--answer NAME=VALUE", "answer a question ahead of time")
            {
                Kind = BuiltInKind.Answer,
                Offers = [Offer.Answers],
            }
        );
        all.Add(
            new BuiltIn(Running, "--show LEVEL", "set the message level: all, err or off")
            {
                Kind = BuiltInKind.Show,
                Offers = [Offer.Levels],
            }
        );
        all.Add(
            new BuiltIn(Running, "--jobs N", "run at most N parallel tasks at once")
            {
                Kind = BuiltInKind.Jobs,
                YieldsToPage = true,
            }
        );
        all.Add(
            new BuiltIn(Running, "--watch", "run again whenever a source changes") { Kind = BuiltInKind.Watch, YieldsToPage = true }
        );
        all.Add(
            new BuiltIn(Running, "--json", "print --help, --dry-run, --check and --history as JSON") { Kind = BuiltInKind.Json }
        );
        all.Add(new BuiltIn(Running, "--always", "run even what is up to date") { Kind = BuiltInKind.Always, YieldsToPage = true });
    }

    private static void AddTakingBack(List<BuiltIn> all)
    {
        all.Add(
            new ActionBuiltIn(
                TakingBack,
                "--undo",
                "take back the latest run that started here or changed something under here",
                UndoOption.Undo
            )
            {
                StandsAlone = true,
            }
        );
        all.Add(
            new ActionBuiltIn(TakingBack, "--redo", "put back the last run undone or rolled back", UndoOption.Redo)
            {
                StandsAlone = true,
            }
        );
        all.Add(new ActionBuiltIn(TakingBack, "--history", "list those runs", UndoOption.List));
        all.Add(
            new BuiltIn(TakingBack, "--adopt", "write only the record, so that an existing project can be refreshed")
            {
                Kind = BuiltInKind.Adopt,
                YieldsToPage = true,
            }
        );
        all.Add(
            new ActionBuiltIn(
                TakingBack,
                "--refresh",
                "bring this project up to date with the tool that made it",
                task => new Refresher(task.Frame).Perform()
            )
            {
                Kind = BuiltInKind.Refresh,
                StandsAlone = true,
            }
        );
        all.Add(
            new BuiltIn(TakingBack, "--restore PATH", "make --refresh bring back a deleted file")
            {
                Kind = BuiltInKind.Restore,
                Offers = [Offer.Files],
                YieldsToPage = true,
            }
        );
    }

    private static void AddWriting(List<BuiltIn> all, HostServices host)
    {
        all.Add(
            new ActionBuiltIn(
                Writing,
                "--check [FILE...]",
                "report every fault of the Sprkfile, and run nothing",
                task => CheckOption.Check(task, host)
            )
            {
                Kind = BuiltInKind.Check,
                Offers = [Offer.Files],
                StandsAlone = true,
            }
        );
        all.Add(
            new ActionBuiltIn(
                Writing,
                "--capture SOURCE DIR [NAME=VALUE...]",
                "write a tool that makes the folder SOURCE again, with other values",
                task => new CaptureOption(task, host).Perform()
            )
            {
                Offers = [Offer.Folders, Offer.Folders],
                StandsAlone = true,
                YieldsToPage = true,
            }
        );
        all.Add(new BuiltIn(Writing, "--strict", "make --check fail on warnings too") { Kind = BuiltInKind.Strict });
        all.Add(
            new ActionBuiltIn(
                Writing,
                "--explain CODE",
                "explain an error code, or a directive such as @write",
                task => ExplainOption.Explain(task, host.Directives)
            )
            {
                Offers = [Offer.Codes],
            }
        );
        all.Add(
            new ActionBuiltIn(
                Writing,
                "--test [TITLE]",
                "run the tool's transcripts",
                task => TestOption.Test(task, host.Resolver)
            )
            {
                Offers = [Offer.Tests],
                NeedsTool = true,
                StandsAlone = true,
            }
        );
    }
}
