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
        var tool = InstalledTool.Of(row);
        var folder = FolderOf(tool, stores);
        return engine.Read(
            Path.Join(stores.InstalledFolder, tool.File),
            new(folder) { ReadBoundary = folder, Layer = Layers.Installed },
            tool.Name
        );
    }

    public static void Install(BuiltInCall call, Session session)
    {
        session.Trust.RequireForLetters(call);
        var stores = session.Stores;
        var fetched = session.Fetch(call.Args[0]);
        session.Engine.RefuseErrors(fetched.Document);
        var names = fetched.Document.Sections.ConvertAll(section => section.Name);
        bool HasSameName(InstalledTool tool) => names.Contains(tool.Name);
        bool HasSameSource(InstalledTool tool) => tool.IsFrom(fetched.Source, isFolder: fetched.Commit is null);
        foreach (var tool in stores.Installed.Read().Select(InstalledTool.Of).Where(one => HasSameName(one) && !HasSameSource(one)))
            session.Reporter.Tell($"This replaces '{tool.Name}' from {UrlSecrets.Remove(tool.Source)}.");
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
                var added = names.ConvertAll(name => new InstalledTool(name, file, source, fetched.Commit ?? ""));
                ReplaceRows(stores, tool => HasSameName(tool) || HasSameSource(tool), added);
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
        call.Queue($"uninstall {name}", () => ReplaceRows(session.Stores, tool => tool.Name == name, []));
    }

    private static string FolderOf(InstalledTool tool, Stores stores)
    {
        var parts = tool.File.Split('/');
        if (parts.Length != 2 || parts[0] is "" or "." or "..")
            throw new SprkException(
                Codes.Damaged,
                $"'{stores.InstalledFolder}.txt' is damaged: '{tool.File}' is not the file of a tool",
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

    private static void ReplaceRows(Stores stores, Predicate<InstalledTool> isRemoved, List<InstalledTool> added)
    {
        List<string> unused = [];
        stores.Installed.Update(rows =>
        {
            List<string> Folders() => rows.ConvertAll(row => FolderOf(InstalledTool.Of(row), stores));
            var before = Folders();
            rows.RemoveAll(row => isRemoved(InstalledTool.Of(row)));
            rows.AddRange(added.Select(tool => tool.ToRow()));
            unused = [.. before.Except(Folders())];
        });
        Journal.IgnoreDiskFailure(() => unused.ForEach(new Disk().Delete));
    }
}
