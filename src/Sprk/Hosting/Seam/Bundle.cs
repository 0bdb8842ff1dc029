using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Loading;
using Sprk.Model;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Hosting;

/// <summary>Copies Sprkfile text with the files that it uses into a folder, where it then needs nothing else.</summary>
/// <param name="planner">Plans the copy.</param>
/// <param name="loader">Has read the Sprkfile.</param>
/// <param name="from">The folder of the Sprkfile.</param>
/// <param name="to">The folder that takes its place.</param>
internal sealed class Bundle(Planner planner, Loader loader, string from, string to)
{
    /// <summary>Starts the names of what sprk stores beside a personal Sprkfile.</summary>
    public const string StorePrefix = "sprk-";

    /// <summary>Whether it is for other people, who have neither this user's home nor a use for a <c>.env</c>.</summary>
    public bool IsForOthers { get; init; }

    /// <summary>Whether a copied folder loses what its source no longer has.</summary>
    public bool Mirrors { get; init; }

    /// <summary>Copies a whole Sprkfile, and all that it imports.</summary>
    public void Add(Document document, string name)
    {
        foreach (var one in document.WithImports().Where(one => one == document || IsCopiedImport(one, document)))
        {
            var path = one == document ? Path.Join(to, name) : DestinationOf(one.Source.Path);
            var changes = one
                .Sections.SelectMany(section => CopySources(section, Paths.Parent(path)))
                .Concat(one.Imports.SelectMany(import => RewritePath(import.Word, one.Location, Paths.Parent(path))))
                .ToList();
            if (changes.Count == 0)
                Copy(FileSystem.Real(one.Source.Path), planner.Plan.Find(path, follow: true));
            else
                Write(path, Splice(one.Source.Text, 0, changes));
        }
    }

    /// <summary>Copies the files of one tool, and returns its text, less the lines that import.</summary>
    public string Add(Section section)
    {
        var changes = CopySources(section, to);
        foreach (var line in section.Document.ImportLines)
        {
            var isInSection = line.Place.Offset >= section.Place.Offset && line.End <= section.End;
            if (!isInSection)
                continue;
            var endWithBreak = Math.Min(line.End + 1, section.End);
            changes.Add((line.Place with { Length = endWithBreak - line.Place.Offset }, ""));
        }

        return Splice(section.Text.ToString(), section.Place.Offset, changes);
    }

    public void Write(string path, string text) =>
        planner.Write(planner.Plan.Find(path, follow: true), new(StrayBytes.Encode(text)), Overwrite.Ask, null);

    private static string Splice(string text, int offset, List<(SourceRange Place, string Text)> changes)
    {
        foreach (var change in changes.Distinct().OrderByDescending(change => change.Place.Offset))
        {
            var at = change.Place.Offset - offset;
            text = text.Remove(at, change.Place.Length).Insert(at, change.Text);
        }

        return text;
    }

    private static bool StartsWithSprkDir(Word word) =>
        word.Text.Pieces is [{ Kind: PieceKind.Hole } hole, { Text: ['/', ..] }, ..] && hole.Text.Trim() == "sprk.dir";

    // A module's options work on the files of its folder, which are the project's and not the tool's.
    private static void RefuseModule(object item)
    {
        if (item is Step step && step.Directive.Has(Traits.NamesModule))
            throw new SprkException(
                Codes.Usage,
                "a tool with a module cannot be copied away from its project, where the module runs",
                step.Place,
                "share options with @import and @extends"
            );
    }

    private static bool IsStoreName(string name) => name.StartsWith(StorePrefix, StringComparison.Ordinal) || name == ".lock";

    private bool IsCopiedImport(Document imported, Document top) =>
        top.WithImports().SelectMany(one => one.Imports).Any(import => import.Document == imported && IsCopied(import.Word));

    // A path under the home folder, or a full path, still works for this user after the copy.
    private bool IsCopied(Word word)
    {
        if (IsForOthers)
            return true;
        var isFullPath = word.Text.Pieces is [{ Kind: PieceKind.Literal } first, ..] && Path.IsPathRooted(first.Text);
        return !word.IsUnderHome && !isFullPath;
    }

    // A personal tool that copies its whole folder must not copy what sprk stores there.
    private string DestinationOf(string path, Word word)
    {
        var namesOwnFolder = word.Literal is not null && path == from;
        return Mirrors && namesOwnFolder && from != to ? Path.Join(to, "_self") : DestinationOf(path);
    }

    // A path above the Sprkfile's folder goes into the folder _upN, where N is the number of levels above.
    private string DestinationOf(string path)
    {
        var parts = Paths.Relative(from, path).Split('/');
        var ups = parts.TakeWhile(part => part == "..").Count();
        if (Mirrors && parts[0].StartsWith(StorePrefix, StringComparison.Ordinal))
            throw new SprkException(
                Codes.BlockedPath,
                $"'{path}' cannot go beside a personal Sprkfile, where names that start with '{StorePrefix}' are sprk's own"
            );
        return Paths.Full(to, string.Join('/', ups == 0 ? parts : [$"_up{ups}", .. parts[ups..]]));
    }

    /// <summary>Copies the files that a section's steps read, and returns the edits that point its text at the copies.</summary>
    private List<(SourceRange, string)> CopySources(Section section, string folder)
    {
        List<(SourceRange, string)> changes = [];
        foreach (var item in loader.ReaderOf(section, Delimiters.Default).Items)
        {
            RefuseModule(item);
            var process = item as Process;
            foreach (var step in Step.Flatten(item is Step own ? [own] : process?.Steps ?? []))
            {
                var privateFile = step.Directive.PrivateFileOf(step);
                if (IsForOthers && privateFile is not null)
                    continue;
                var source = privateFile ?? step.Directive.SourceOf(step)?.Path;
                foreach (var word in step.Words.Where(StartsWithSprkDir).Append(source).OfType<Word>().Where(IsCopied))
                {
                    foreach (var path in StepSources.Of(word, step, process, planner.Run.Environment.Home).Where(Path.Exists))
                        Copy(FileSystem.Real(path), planner.Plan.Find(DestinationOf(path, word), follow: true));
                    changes.AddRange(RewritePath(word, section.Document.Location, folder));
                }
            }
        }

        return changes;
    }

    /// <summary>The edit, if one is needed, that points a word at the copy of its file.</summary>
    private IEnumerable<(SourceRange, string)> RewritePath(Word word, SprkfileLocation location, string folder)
    {
        if (!IsCopied(word) || word.Text.Pieces is not [{ Kind: PieceKind.Literal } first, ..])
            yield break;

        // Of a path with holes, only the folders before the first hole are known.
        var written = word.Literal is null ? first.Text[..Math.Max(first.Text.LastIndexOf('/'), 0)] : first.Text;
        var original = written.Length == 0 ? "." : written;
        if (word.IsUnderHome)
            original = planner.Run.Environment.Home + written[1..];
        var copy = DestinationOf(location.Locate(original, word.Place), word);
        if (written.Length == 0 || Paths.Full(folder, written) == copy)
            yield break;
        var at = word.Place.Text.IndexOf(written, StringComparison.Ordinal);
        if (at < 0)
            yield break;
        var path = Paths.Relative(folder, copy);
        var needsQuotes = !word.IsQuoted && path.Contains(' ');
        yield return (word.Place.Slice(at, written.Length), needsQuotes ? $"\"{path}\"" : path);
    }

    private void Copy(string path, Node node)
    {
        var stat = FileSystem.StatOf(path);
        if (path == node.Path || path == FileSystem.Real(to))
            return;
        if (stat.Kind == Kind.File)
            planner.Write(node, new(path, stat.Size), Overwrite.Ask, stat.Mode);
        else if (stat.Kind == Kind.Link)
            planner.Link(node, FileSystem.TargetOf(path), Overwrite.Ask);
        else if (stat.Kind == Kind.Folder)
            CopyFolder(path, node);
    }

    private void CopyFolder(string path, Node node)
    {
        planner.MakeFolder(node);
        var isTop = node.Path == FileSystem.Real(to);
        var names = FileSystem.Names(path).FindAll(name => name != ".git" && !(isTop && IsStoreName(name)));
        names.ForEach(name => Copy(Path.Join(path, name), node.Child(name)));
        if (!Mirrors || isTop)
            return;
        foreach (var stale in node.Children().ExceptBy(names, child => child.Name))
            planner.Remove(stale, new(node.Path, stale.Name), forever: false);
    }
}
