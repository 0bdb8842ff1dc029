namespace Sprk.Running;

/// <summary>Describes a run for the history.</summary>
internal static class RunLabels
{
    /// <summary>What to type before <c>--undo</c> to reach this run's journal.</summary>
    public static string UndoCommand(Run run) => run.Host.StoreName == "sprk" && run.Host.IsLocal ? "sprk" : run.Host.Command;

    public static RunLabel Of(Run run)
    {
        // An answer may belong to a secret question that has not been reached yet.
        var words = run.Line.Uses.SelectMany(use =>
            use.Words.Select(word =>
                    use.BuiltIn?.Word == "answer" ? word.Split('=')[0] + "=..." : ShellWords.Quote(run.Reporter.Hide(word))
                )
                .Prepend(use.Flag)
        );
        return new(
            run.World.Folder,
            run.World.UtcNow.ToString("O", CultureInfo.InvariantCulture),
            string.Join(' ', words.Prepend(run.Host.Command))
        );
    }
}
