using Sprk.Diagnostics;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>What <c>@copy</c> reads: a file or a folder, and which of its entries are skipped or taken as they are.</summary>
internal sealed record TemplateFolder(string Path, Delimiters Delimiters, List<string> RawGlobs, List<string> SkipGlobs)
{
    /// <summary>Whether holes in names are filled. They are not in what a generator has left.</summary>
    public bool FillsNames { get; init; } = true;

    /// <summary>The source itself, through links.</summary>
    public Entry Top(SourceRange place)
    {
        var name = System.IO.Path.GetFileName(Path);
        var stat = FileSystem.StatOf(FileSystem.Real(Path));
        return stat.Kind switch
        {
            Kind.Folder => new Entry(Path, name, Relative: "", stat, IsRaw: false),
            Kind.File => new Entry(Path, name, Relative: name, stat, IsRaw: Glob.Selects(RawGlobs, name, false) == true),
            _ => throw new SprkException(Codes.MissingFile, $"there is no file or folder '{Path}'", place),
        };
    }

    public List<Entry> Children(Entry folder)
    {
        List<Entry> entries = [];
        foreach (var name in FileSystem.Names(folder.Path))
        {
            var path = System.IO.Path.Join(folder.Path, name);
            var relative = folder.Relative.Length == 0 ? name : $"{folder.Relative}/{name}";
            var stat = FileSystem.StatOf(path);
            var isFolder = stat.Kind == Kind.Folder;
            if (name == ".git" || stat.Kind == Kind.Other || Glob.Selects(SkipGlobs, relative, isFolder) == true)
                continue;
            if (!stat.Exists)
                throw new DiskException("read", path, "it is gone");
            var isRaw = Glob.Selects(RawGlobs, relative, isFolder) ?? folder.IsRaw;
            entries.Add(new Entry(path, name, relative, stat, isRaw));
        }

        return entries;
    }

    /// <summary>The entry and all under it.</summary>
    public IEnumerable<Entry> Walk(Entry entry) =>
        entry.Stat.Kind == Kind.Folder ? Children(entry).SelectMany(Walk).Prepend(entry) : [entry];

    /// <summary>The holes in an entry's name, or null if it has none.</summary>
    public HoleText? NameOf(Entry entry)
    {
        if (!FillsNames || !entry.Name.Contains(Delimiters.Open, StringComparison.Ordinal))
            return null;
        var place = new SourceRange(new Source(entry.Path, entry.Name), 0, entry.Name.Length);
        return HoleScanner.Scan(entry.Name, place, Delimiters with { Variables = null });
    }

    public TemplateFile Read(Entry entry) => TemplateFile.Read(entry.Path, entry.Stat.Size, entry.IsRaw ? null : Delimiters);

    public sealed record Entry(string Path, string Name, string Relative, Stat Stat, bool IsRaw);
}
