using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Finding;
using Sprk.Loading;
using Sprk.Platform;
using Sprk.Running;

namespace Sprk.Sharing;

/// <summary>
/// <c>--init</c>, <c>--backup</c> and <c>--update</c>. Their changes go through the journal, so they can be undone.
/// </summary>
internal static class PersonalFile
{
    public static void Init(ToolTask task, Session session)
    {
        var path = Catalog.FileIn(session.Environment.Folder, session.FileName) ?? Path.Join(session.Environment.Folder, session.FileName);
        task.Frame.QueueChange(planner =>
            planner.Write(
                planner.Plan.Find(path, follow: true),
                new(StrayBytes.Encode(Samples.Text("starter"))),
                Overwrite.Ask,
                null
            )
        );
        TrustAndTell(path, $"Wrote {Path.GetFileName(path)}. Run '{session.StoreName}' to see its page.", task, session);
    }

    public static void Backup(ToolTask task, Session session)
    {
        var folder = Paths.Full(session.Environment.Folder, task.Args is [{ Length: > 0 } given] ? given : ".");
        var path = Catalog.FileIn(folder, session.FileName) ?? Path.Join(folder, session.FileName);
        task.Frame.QueueChange(planner =>
        {
            var bundle = new Bundle(planner, session.Stores.Folder, folder);
            if (session.Catalog.Personal is { } personal)
                bundle.Add(personal, Path.GetFileName(path));
            else
                bundle.Write(
                    path,
                    session.HasOnlySamples ? Samples.Text() : $"@tool {session.DefaultTool}\n@extends {session.DefaultTool}\n"
                );
        });
        TrustAndTell(path, $"Saved {session.Environment.Shown(path)}. Change it, then use --update.", task, session);
    }

    public static void Update(ToolTask task, Session session)
    {
        var (run, given) = (task.Frame.Run, Paths.Full(session.Environment.Folder, task.Args is [{ Length: > 0 } word] ? word : "."));
        var path =
            Directory.Exists(given) ? Catalog.FileIn(given, session.FileName)
            : File.Exists(given) ? given
            : null;
        session.Trust.AdmitLetters(run);
        if (path is null)
            throw new SprkException(
                Codes.MissingFile,
                $"there is no {session.FileName} at '{given}'",
                hint: "--backup writes one to start from"
            );

        // It is checked as it will run: in any folder, and in place of the file that it replaces.
        session.Catalog.StartAt = Layers.Installed;
        var document = session.Catalog.Loader.Read(
            path,
            new(Paths.Parent(FileSystem.Real(path))) { Layer = Layers.Personal },
            Catalog.PersonalName
        );
        if (FileCheck.Of(document, run).FindAll(fault => !fault.IsWarning) is { Count: > 0 } errors)
            throw new SprkException(errors);
        session.Catalog.StartAt = Layers.Local;

        // Settings live in this folder too, so an undo must never take it away as a whole.
        if (!task.IsDryRun)
            new Disk().EnsureFolder(session.Stores.Folder, Modes.PrivateFolder);
        task.Frame.QueueChange(planner =>
            new Bundle(planner, document.Location.Folder, session.Stores.Folder) { Mirrors = true }.Add(document, session.FileName)
        );
        var names = document.Available().Select(section => section.Name).ToList();
        task.Queue("use it as the personal Sprkfile", () =>
            run.Reporter.Tell($"Your personal tools are now: {string.Join(", ", names)}{OtherActive(names, session)}")
        );
    }

    private static string OtherActive(List<string> names, Session session)
    {
        try
        {
            return session.Stores.Settings.Find(Session.Everywhere) is [_, var active] && !names.Contains(active)
                ? $"\nYou last switched to '{active}'; outside a project, --switch {names[0]} changes that."
                : "";
        }
        catch (SprkException)
        {
            // Damaged settings are reported by the runs that need them, and must not take this update back.
            return "";
        }
    }

    private static void TrustAndTell(string path, string message, ToolTask task, Session session) =>
        task.Queue($"trust {session.Environment.Shown(path)}", () =>
        {
            // The user may have chosen to keep a stranger's file that was there.
            if (task.Frame.Run.Builder.HasKept(FileSystem.Real(path)))
                return;
            session.Trust.Grant(path);
            task.Frame.Run.Reporter.Tell(message);
        });
}
