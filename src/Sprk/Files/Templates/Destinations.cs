using Sprk.Diagnostics;
using Sprk.Platform;

namespace Sprk.Files;

/// <summary>The paths that one <c>@copy</c> has given out. Folders may share a path, and nothing else may.</summary>
internal sealed class Destinations
{
    private readonly Dictionary<string, Owner> owners = [];

    /// <summary>Gives a full path to an entry, and refuses one that another entry has.</summary>
    public void Claim(string path, TemplateFolder.Entry entry)
    {
        var isNew = Claim(path, new Owner(entry, entry.Stat.Kind == Kind.Folder));

        // A hole can put slashes in a name, and the entry then needs the folders on its way too.
        for (var folder = Path.GetDirectoryName(path); isNew && folder is not null; folder = Path.GetDirectoryName(folder))
            isNew = Claim(folder, new Owner(entry, IsFolder: true));
    }

    private bool Claim(string path, Owner owner)
    {
        if (owners.TryAdd(path, owner))
            return true;
        var first = owners[path];
        if (first.IsFolder && owner.IsFolder)
            return false;
        throw new SprkException(
            Codes.BlockedPath,
            $"'{first.Entry.Path}' and '{owner.Entry.Path}' both need the path '{path}'",
            hint: "give a value that keeps their names apart, or rename or --skip one of them"
        );
    }

    private readonly record struct Owner(TemplateFolder.Entry Entry, bool IsFolder);
}
