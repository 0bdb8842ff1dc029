using Sprk.Diagnostics;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>What <c>@copy</c> reads: a file or a folder, and which of its entries are skipped or taken as they are.</summary>
internal sealed record TemplateFolder(string Path, Delimiters Delimiters, List<string> RawGlobs, List<string> SkipGlobs)
{
    /// <summary>The source itself, through links.</summary>
    public Entry Top(SourceRange place)
    {
        var (name, stat) = (System.IO.Path.GetFileName(Path), FileSystem.At(FileSystem.Real(Path)));
        return stat.Kind is Kind.File or Kind.Folder
            ? new(
                Path,
                name,
                stat.Kind == Kind.Folder ? "" : name,
                stat,
                stat.Kind == Kind.File && Glob.Selects(RawGlobs, name, false) == true
            )
            : throw new SprkException(Codes.MissingFile, $"there is no file or folder '{Path}'", place);
    }

    public List<Entry> Children(Entry folder)
    {
        List<Entry> entries = [];
        foreach (var name in FileSystem.Names(folder.Path))
        {
            var (path, relative) = (
                System.IO.Path.Join(folder.Path, name),
                folder.Relative.Length == 0 ? name : $"{folder.Relative}/{name}"
            );
            var stat = FileSystem.At(path);
            var isFolder = stat.Kind == Kind.Folder;
            if (name == ".git" || stat.Kind == Kind.Other || Glob.Selects(SkipGlobs, relative, isFolder) == true)
                continue;
            entries.Add(
                stat.Exists
                    ? new(path, name, relative, stat, Glob.Selects(RawGlobs, relative, isFolder) ?? folder.IsRaw)
                    : throw new DiskException("read", path, "it is gone")
            );
        }

        return entries;
    }

    /// <summary>The entry and all under it.</summary>
    public IEnumerable<Entry> Walk(Entry entry) =>
        entry.Stat.Kind == Kind.Folder ? Children(entry).SelectMany(Walk).Prepend(entry) : [entry];

    public HoleText? NameOf(Entry entry) =>
        entry.Name.Contains(Delimiters.Open, StringComparison.Ordinal)
            ? HoleScanner.Scan(
                entry.Name,
                new(new(entry.Path, entry.Name), 0, entry.Name.Length),
                Delimiters with
                {
                    Variables = null,
                }
            )
            : null;

    public TemplateFile Read(Entry entry) => TemplateFile.Read(entry.Path, entry.Stat.Size, entry.IsRaw ? null : Delimiters);

    public sealed record Entry(string Path, string Name, string Relative, Stat Stat, bool IsRaw);
}
