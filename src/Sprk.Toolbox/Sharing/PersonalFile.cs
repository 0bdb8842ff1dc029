using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Finding;
using Sprk.Hosting;
using Sprk.Platform;

namespace Sprk.Sharing;

/// <summary>
/// <c>--init</c>, <c>--backup</c> and <c>--update</c>. Their changes go through the journal, so they can be undone.
/// </summary>
internal static class PersonalFile
{
    public static void Init(BuiltInCall call, Session session)
    {
        var folder = session.Environment.Folder;
        var path = Catalog.FileIn(folder, session.FileName) ?? Path.Join(folder, session.FileName);
        var starter = Samples.Text("starter");
        var name = Path.GetFileName(path);
        var isThere = File.Exists(path) && File.ReadAllText(path) == starter;
        var outcome = isThere ? $"{name} is the starter already" : $"Wrote {name}";
        call.QueueBundle(folder, folder, bundle => bundle.Write(path, starter));
        TrustAndTell(path, $"{outcome}. Run '{session.Toolbox.Name}' to see its page.", call, session);
    }

    public static void Backup(BuiltInCall call, Session session)
    {
        var folder = Paths.Full(session.Environment.Folder, call.Args is [{ Length: > 0 } given] ? given : ".");
        var path = Catalog.FileIn(folder, session.FileName) ?? Path.Join(folder, session.FileName);
        call.QueueBundle(session.Stores.Folder, folder, bundle =>
        {
            if (session.Catalog.Personal is { } personal)
                bundle.Add(personal, Path.GetFileName(path));
            else
                bundle.Write(
                    path,
                    session.HasOnlySamples ? Samples.Text() : $"@tool {session.DefaultTool}\n@extends {session.DefaultTool}\n"
                );
        });
        TrustAndTell(path, $"Saved {session.Environment.Shown(path)}. Change it, then use --update.", call, session);
    }

    public static void Update(BuiltInCall call, Session session)
    {
        var given = Paths.Full(session.Environment.Folder, call.Args is [{ Length: > 0 } word] ? word : ".");
        string? path = null;
        if (Directory.Exists(given))
            path = Catalog.FileIn(given, session.FileName);
        else if (File.Exists(given))
            path = given;
        session.Trust.RequireForLetters(call);
        if (path is null)
            throw new SprkException(
                Codes.MissingFile,
                $"there is no {session.FileName} at '{given}'",
                hint: "--backup writes one to start from"
            );

        // It is checked as it will run: in any folder, and in place of the file that it replaces.
        session.Catalog.FirstLayer = Layers.Installed;
        var document = session.Engine.Read(
            path,
            new(Paths.Parent(FileSystem.Real(path))) { Layer = Layers.Personal },
            Catalog.PersonalName
        );
        session.Engine.RefuseErrors(document);
        session.Catalog.FirstLayer = Layers.Local;

        // Settings live in this folder too, so an undo must never take it away as a whole.
        if (!call.Options.IsDryRun)
            new Disk().EnsureFolder(session.Stores.Folder, Modes.PrivateFolder);
        call.QueueBundle(
            document.Location.Folder,
            session.Stores.Folder,
            bundle => bundle.Add(document, session.FileName),
            mirrors: true
        );
        var names = document.Available().Select(section => section.Name).ToList();
        call.Queue("use it as the personal Sprkfile", () =>
            session.Reporter.Tell($"Your personal tools are now: {string.Join(", ", names)}{NoteOnOtherActiveTool(names, session)}")
        );
    }

    private static string NoteOnOtherActiveTool(List<string> names, Session session)
    {
        try
        {
            return session.Stores.Settings.Find(Session.GlobalSwitchKey) is [_, var active] && !names.Contains(active)
                ? $"\nYou last switched to '{active}'; outside a project, --switch {names[0]} changes that."
                : "";
        }
        catch (SprkException)
        {
            // Damaged settings are reported by the runs that need them, and must not take this update back.
            return "";
        }
    }

    private static void TrustAndTell(string path, string message, BuiltInCall call, Session session) =>
        call.Queue($"trust {session.Environment.Shown(path)}", () =>
        {
            // The user may have chosen to keep a stranger's file that was there.
            if (call.HasKept(FileSystem.Real(path)))
                return;
            session.Trust.Grant(path);
            session.Reporter.Tell(message);
        });
}
