using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Surroundings;
using Sprk.Text;

namespace Sprk.BuiltIns;

/// <summary>Reads the folder to capture, less what git ignores, and marks the values in it.</summary>
internal sealed class CaptureSource
{
    private const int LargestSearchedBinary = 1 << 24;

    private readonly string root;
    private readonly string destination;
    private readonly ValueFinder finder;
    private readonly HashSet<string> ignored = [];

    // The files that git tracks, and their folders.
    private readonly HashSet<string> tracked = [];

    public CaptureSource(string root, string destination, ValueFinder finder, RunEnvironment environment)
    {
        this.root = root;
        this.destination = destination;
        this.finder = finder;
        new UnignoredFiles(environment, stateFolder: "") { OnIgnored = path => ignored.Add(path) }.Under(root);
        if (ignored.Count > 0)
            tracked.UnionWith(GitIndex.TrackedAround(root).SelectMany(Paths.Upward));
        ReadFolder(null, isIgnored: false);
    }

    /// <summary>What is captured, parents first.</summary>
    public List<SourceEntry> Entries { get; } = [];

    /// <summary>The paths that are not, apart from <c>.git</c> and <c>.sprk</c>.</summary>
    public List<string> LeftOut { get; } = [];

    /// <summary>The paths that hold a value which cannot be replaced there, each with the reason.</summary>
    public List<string> Unreplaced { get; } = [];

    public IEnumerable<MarkedText> Texts => Entries.SelectMany(entry => new[] { entry.Name, entry.Text }).OfType<MarkedText>();

    /// <summary>Returns whether the folder is worth keeping. One that holds only what is left out is not.</summary>
    private bool ReadFolder(SourceEntry? folder, bool isIgnored)
    {
        var folderPath = folder?.Path ?? root;
        var names = FileSystem.Names(folderPath);
        var countBefore = Entries.Count;
        foreach (var name in names)
        {
            var path = Path.Join(folderPath, name);
            if (name is ".git" or ".sprk" || path == destination)
                continue;
            var entry = new SourceEntry(path, Paths.Relative(root, path), FileSystem.StatOf(path), new(name, []), folder);
            var matchesRule = isIgnored || ignored.Contains(path);
            if ((matchesRule && !tracked.Contains(path)) || entry.Stat.Kind is Kind.Other or Kind.None)
                LeftOut.Add(entry.Stat.Kind == Kind.Folder ? entry.Relative + "/" : entry.Relative);
            else
                Add(entry with { Name = finder.Mark(name) }, matchesRule);
        }

        return names.Count == 0 || Entries.Count > countBefore;
    }

    private void Add(SourceEntry entry, bool isIgnored)
    {
        Entries.Add(
            entry.Stat.Kind switch
            {
                Kind.File => ReadFile(entry),
                Kind.Link => ReadLink(entry),
                _ => entry,
            }
        );
        if (entry.Stat.Kind == Kind.Folder && !ReadFolder(entry, isIgnored))
            Entries.RemoveAt(Entries.Count - 1);
    }

    private SourceEntry ReadLink(SourceEntry entry)
    {
        var target = finder.Mark(FileSystem.TargetOf(entry.Path));
        if (target.Matches.Count == 0 || (CapturedTool.FitsWord(target.Text) && CapturedTool.FitsWord(entry.Relative)))
            return entry with { Text = target };
        Unreplaced.Add($"{entry.Relative} (a link with unusual characters)");
        return entry with { Text = target with { Matches = [] } };
    }

    private SourceEntry ReadFile(SourceEntry entry)
    {
        var isLarge = entry.Stat.Size > LargestSearchedBinary;
        if (isLarge && IsLargeBinary(entry))
            return entry;
        if (entry.Stat.Size > Limits.TextLength)
            throw Limits.TooLong($"'{entry.Path}'", hint: "list it in .gitignore to leave it out");
        var bytes = FileSystem.TextBytes(entry.Path);
        if (!TextForm.HasWideMark(bytes) && bytes.Contains((byte)0))
        {
            if (finder.IsIn(bytes))
                Unreplaced.Add($"{entry.Relative} (binary)");
            return entry;
        }

        var text = finder.Mark(TextForm.Decode(bytes, out var form));
        if (text.Matches.Count > 0 && !KeepsEncoding(text, form, bytes))
        {
            Unreplaced.Add($"{entry.Relative} (its encoding would be lost)");
            text = text with { Matches = [] };
        }

        return entry with { Text = text, Form = form };
    }

    private static bool IsLargeBinary(SourceEntry entry)
    {
        var content = new Content(entry.Path, entry.Stat.Size);
        var isWide = false;
        content.Read(start =>
        {
            isWide = TextForm.HasWideMark(start);
            return false;
        });
        return !isWide && content.Contains(0);
    }

    // A Windows-1252 file whose only accents are in a value would be taken for UTF-8 without them.
    private static bool KeepsEncoding(MarkedText text, TextForm form, byte[] bytes)
    {
        TextForm.Decode(form.Encode(text.WithHoles(Delimiters.Default), ""), out var withHoles);
        return withHoles.Encode(text.Text, "").AsSpan().SequenceEqual(bytes);
    }
}
