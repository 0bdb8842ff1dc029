using System.Text.RegularExpressions;

namespace GitTimes;

/// <summary>Installs the post-checkout hook, so that one which is there still runs.</summary>
internal static partial class Hook
{
    private const string Name = "post-checkout";
    private const string Kept = Name + ".kept";
    private const string Command = "git times --restore";

    // A rebase checks out with the index in its memory, and would then take a new time for a change.
    private const string Line = "ls -d \"$(git rev-parse --git-dir)\"/rebase-* >/dev/null 2>&1 || " + Command + " || true\n";
    private const string RunsKept = "if [ -x \"$0.kept\" ]; then exec \"$0.kept\" \"$@\"; fi\n";
    private const UnixFileMode Executable = (UnixFileMode)0b111_101_101;

    public static void Install(ToolTask task)
    {
        // Git knows about core.hooksPath, and that work trees share their hooks.
        var top = new Repository(task).Top;
        var hooks = top.At(top.Read(Repository.Git("rev-parse", "--git-path", "hooks")));
        var hook = new FileInfo(Path.Join(hooks.Root, Name));
        var text =
            hook.Exists && (hook.ResolveLinkTarget(returnFinalTarget: true)?.Exists ?? true) ? File.ReadAllText(hook.FullName) : "";
        var runs = hook.Exists && (OperatingSystem.IsWindows() || hook.UnixFileMode.HasFlag(UnixFileMode.UserExecute));
        if (runs && Installed().IsMatch(text))
        {
            task.Say("The hook is there already.");
            return;
        }

        if (runs && hook.LinkTarget is null && ShellScript().IsMatch(text))
        {
            // First, since the script may end with exit or exec; and in place, since it may go by its own name.
            hooks.Insert(Name, "#!", Line);
        }
        else
        {
            if (hook.Exists)
                hooks.Move(Name, Kept);
            hooks.Write(Name, "#!/bin/sh\n" + Line + (hook.Exists ? RunsKept : ""), mode: Executable);
        }

        task.Say($"Installed {Path.GetRelativePath(task.Root, hook.FullName)}");
    }

    [GeneratedRegex(@"\A#![^\n]*[/ ](ba|da|k|z)?sh\b")]
    private static partial Regex ShellScript();

    [GeneratedRegex(@"^[^#\n]*" + Command, RegexOptions.Multiline)]
    private static partial Regex Installed();
}
