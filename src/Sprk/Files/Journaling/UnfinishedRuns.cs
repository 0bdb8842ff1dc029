using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>Keeps later work off the ground of a run that was killed, until the user has undone it or chosen to go on.</summary>
internal static class UnfinishedRuns
{
    /// <summary>
    /// Throws if such a run, other than <paramref name="own"/>, started above one of the paths or changed it. The caller holds
    /// the lock.
    /// </summary>
    public static void Refuse(Journal journal, List<string> paths, string command, bool force, Entry? own = null)
    {
        foreach (var cut in journal.Entries(openOnly: true).Where(cut => cut.Folder != own?.Folder).ToList())
        {
            var ground = new PathSet([cut.Label.Start, .. cut.Watched, .. cut.Units.Select(unit => unit.Path)]);
            if (!paths.Exists(ground.Overlaps))
                continue;
            if (!force)
            {
                throw new SprkException(
                    Codes.UnfinishedRun,
                    $"'{cut.Label.Command}' was cut short, and may have left changes half done",
                    hint: $"run '{command} --undo' in {cut.Label.Start} to restore its files, or add --force to go on from them"
                );
            }

            new CommandSnapshot(journal, cut, cut.Label.Start).End();
            journal.Renumber(cut, Journal.KeptSuffix);
        }
    }
}
