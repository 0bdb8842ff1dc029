using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>Keeps later runs away from the paths of a killed run, until the user has undone it or chosen to go on.</summary>
internal static class UnfinishedRuns
{
    /// <summary>
    /// Throws if such a run, other than <paramref name="own"/>, started above one of the paths or changed it. The caller holds
    /// the lock.
    /// </summary>
    public static void Refuse(Journal journal, List<string> paths, string command, bool force, Entry? own = null)
    {
        foreach (var run in journal.Entries(openOnly: true).Where(entry => entry.Folder != own?.Folder).ToList())
        {
            var itsPaths = new PathSet([run.Label.Start, .. run.Watched, .. run.Units.Select(unit => unit.Path)]);
            if (!paths.Exists(itsPaths.Overlaps))
                continue;
            if (!force)
            {
                throw new SprkException(
                    Codes.UnfinishedRun,
                    $"'{run.Label.Command}' was cut short, and may have left changes half done",
                    hint: $"run '{command} --undo' in {run.Label.Start} to restore its files, or add --force to go on from them"
                );
            }

            new CommandSnapshot(journal, run, run.Label.Start).End();
            journal.Renumber(run, Journal.KeptSuffix);
        }
    }
}
