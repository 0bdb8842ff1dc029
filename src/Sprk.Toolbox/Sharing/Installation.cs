using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Finding;
using Sprk.Hosting;
using Sprk.Keeping;
using Sprk.Model;
using Sprk.Platform;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Sharing;

/// <summary>
/// <c>--install</c> and <c>--uninstall</c>. Each install gets a new folder, and only then does the list point to it, so a
/// failure leaves the old one whole.
/// </summary>
internal static class Installation
{
    public static Document Open(string[] row, Engine engine, Stores stores)
    {
        var folder = FolderOf(row, stores);
        return engine.Read(
            Path.Join(stores.InstalledFolder, row[1]),
            new(folder) { ReadBoundary = folder, Layer = Layers.Installed },
            row[0]
        );
    }

    public static void Install(BuiltInCall call, Session session)
    {
        session.Trust.RequireForLetters(call);
        var stores = session.Stores;
        var fetched = session.Fetch(call.Args[0]);
        session.Engine.RefuseErrors(fetched.Document);
        var names = fetched.Document.Sections.ConvertAll(section => section.Name);
        foreach (var row in stores.Installed.Read().Where(row => names.Contains(row[0]) && !IsSame(row[2], fetched.Source)))
            session.Reporter.Tell($"This replaces '{row[0]}' from {UrlSecrets.Remove(row[2])}.");
        fetched.AskConsent(session, call.Options, "Install");
        call.Queue($"install {string.Join(", ", names)}", () =>
        {
            var id = $"{names[0]}-{Random.Shared.Next():x8}";
            var folder = Path.Join(stores.InstalledFolder, id);
            try
            {
                CopyTool(fetched.Document.Location.Folder, folder, stores, session.Environment.Disk);
                var file = $"{id}/{Path.GetFileName(fetched.Document.Source.Path)}";
                var source = UrlSecrets.Remove(fetched.Source);
                var added = names.ConvertAll(name => new[] { name, file, source, fetched.Commit ?? "" });
                ReplaceRows(stores, row => names.Contains(row[0]) || IsSame(row[2], fetched.Source), added);
            }
            catch
            {
                Journal.IgnoreDiskFailure(() => new Disk().Delete(folder));
                throw;
            }

            session.Reporter.Tell($"Installed {string.Join(", ", names)}. Run it with --using {names[0]}.");
        });
    }

    public static void Uninstall(BuiltInCall call, Session session)
    {
        var name = call.Args[0];
        if (session.Stores.Installed.Find(name) is null)
            throw new SprkException(
                Codes.Usage,
                $"no tool '{name}' is installed",
                hint: Suggestion.For(name, session.Resolver.Offers(Offer.InstalledTools))
            );
        call.Queue($"uninstall {name}", () => ReplaceRows(session.Stores, row => row[0] == name, []));
    }

    /// <summary>Whether two sources differ at most in their REF. Two folders of one repository are two sources.</summary>
    public static bool IsSame(string one, string other) =>
        UrlSecrets.Remove(one.Split('#')[0]) == UrlSecrets.Remove(other.Split('#')[0])
        && GitSource.Parse(one).Folder == GitSource.Parse(other).Folder;

    private static string FolderOf(string[] row, Stores stores)
    {
        var parts = row[1].Split('/');
        if (parts.Length != 2 || parts[0] is "" or "." or "..")
            throw new SprkException(
                Codes.Damaged,
                $"'{stores.InstalledFolder}.txt' is damaged: '{row[1]}' is not the file of a tool",
                hint: "mend or remove that line"
            );
        return Path.Join(stores.InstalledFolder, parts[0]);
    }

    private static void CopyTool(string from, string to, Stores stores, Disk disk)
    {
        if (Paths.Holds(FileSystem.Real(from), FileSystem.Real(to)))
            throw new SprkException(
                Codes.BlockedPath,
                $"'{from}' holds sprk's own configuration, so it cannot be installed",
                hint: "use --export to get the tool as a folder of its own"
            );
        disk.EnsureFolder(stores.Folder, Modes.PrivateFolder);
        disk.EnsureFolder(to);
        foreach (var name in FileSystem.Names(from).FindAll(name => name != ".git"))
            disk.Copy(Path.Join(from, name), Path.Join(to, name));
        disk.FlushTrees([to]);
        disk.Flush(stores.InstalledFolder);
    }

    private static void ReplaceRows(Stores stores, Predicate<string[]> isRemoved, List<string[]> added)
    {
        List<string> unused = [];
        stores.Installed.Update(rows =>
        {
            var before = rows.ConvertAll(row => FolderOf(row, stores));
            rows.RemoveAll(isRemoved);
            rows.AddRange(added);
            unused = [.. before.Except(rows.Select(row => FolderOf(row, stores)))];
        });
        Journal.IgnoreDiskFailure(() => unused.ForEach(new Disk().Delete));
    }
}
