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
        foreach (
            var one in document
                .WithImports()
                .Where(one =>
                    one == document
                    || document
                        .WithImports()
                        .SelectMany(other => other.Imports)
                        .Any(import => import.Document == one && Travels(import.Word))
                )
        )
        {
            var path = one == document ? Path.Join(to, name) : Map(one.Source.Path);
            var changes = one
                .Sections.SelectMany(section => Gather(section, Paths.Parent(path)))
                .Concat(one.Imports.SelectMany(import => Respell(import.Word, one.Location, Paths.Parent(path))))
                .ToList();
            if (changes.Count == 0)
                Copy(FileSystem.Real(one.Source.Path), planner.Plan.Find(path, follow: true));
            else
                Write(path, Splice(one.Source.Text, 0, changes));
        }
    }

    /// <summary>Copies the files of one tool, and returns its text, less the lines that import.</summary>
    public string Add(Section section) =>
        Splice(
            section.Text.ToString(),
            section.Place.Offset,
            [
                .. Gather(section, to),
                .. section
                    .Document.ImportLines.Where(line => line.Place.Offset >= section.Place.Offset && line.End <= section.End)
                    .Select(line => (line.Place with { Length = Math.Min(line.End + 1, section.End) - line.Place.Offset }, "")),
            ]
        );

    public void Write(string path, string text) =>
        planner.Write(planner.Plan.Find(path, follow: true), new(StrayBytes.Encode(text)), Overwrite.Ask, null);

    private static string Splice(string text, int offset, List<(SourceRange Place, string Text)> changes) =>
        changes
            .Distinct()
            .OrderByDescending(change => change.Place.Offset)
            .Aggregate(text, (spliced, change) =>
                spliced.Remove(change.Place.Offset - offset, change.Place.Length).Insert(change.Place.Offset - offset, change.Text)
            );

    private bool Travels(Word word) =>
        IsForOthers
        || !(word.IsUnderHome || (word.Text.Pieces is [{ Kind: PieceKind.Literal } first, ..] && Path.IsPathRooted(first.Text)));

    // A personal tool that copies its whole folder must not copy what sprk stores there.
    private string Map(string path, Word word) =>
        Mirrors && word.Literal is not null && path == from && from != to ? Path.Join(to, "_self") : Map(path);

    // What lies above the Sprkfile's folder goes into one that says how far above.
    private string Map(string path)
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

    private List<(SourceRange, string)> Gather(Section section, string folder)
    {
        List<(SourceRange, string)> changes = [];
        foreach (var item in loader.ReaderOf(section, Delimiters.Default).Items)
        {
            foreach (
                var step in Step.Flatten(item is Step own ? [own] : (item as Process)?.Steps ?? [])
                    .Where(step => !(IsForOthers && step.Directive.PrivateFileOf(step) is not null))
            )
            {
                var source = step.Directive.PrivateFileOf(step) ?? step.Directive.SourceOf(step)?.Path;
                foreach (
                    var word in step
                        .Words.Where(word =>
                            word.Text.Pieces is [{ Kind: PieceKind.Hole } hole, { Text: ['/', ..] }, ..]
                            && hole.Text.Trim() == "sprk.dir"
                        )
                        .Append(source)
                        .OfType<Word>()
                        .Where(Travels)
                )
                {
                    foreach (var path in StepSources.Of(word, step, item as Process, planner.Run.Environment.Home).Where(Path.Exists))
                        Copy(FileSystem.Real(path), planner.Plan.Find(Map(path, word), follow: true));
                    changes.AddRange(Respell(word, section.Document.Location, folder));
                }
            }
        }

        return changes;
    }

    private IEnumerable<(SourceRange, string)> Respell(Word word, SprkfileLocation home, string folder)
    {
        if (!Travels(word) || word.Text.Pieces is not [{ Kind: PieceKind.Literal } first, ..])
            yield break;
        var written = word.Literal is null ? first.Text[..Math.Max(first.Text.LastIndexOf('/'), 0)] : first.Text;
        var goal = Map(
            home.Locate(
                word.IsUnderHome ? planner.Run.Environment.Home + written[1..]
                    : written.Length == 0 ? "."
                    : written,
                word.Place
            ),
            word
        );
        if (
            written.Length > 0
            && Paths.Full(folder, written) != goal
            && word.Place.Text.IndexOf(written, StringComparison.Ordinal) is >= 0 and var at
        )
            yield return (
                word.Place.Slice(at, written.Length),
                Paths.Relative(folder, goal) is var path && !word.IsQuoted && path.Contains(' ') ? $"\"{path}\"" : path
            );
    }

    private void Copy(string path, Node node)
    {
        var stat = FileSystem.At(path);
        if (path == node.Path || path == FileSystem.Real(to))
            return;
        if (stat.Kind == Kind.File)
            planner.Write(node, new(path, stat.Size), Overwrite.Ask, stat.Mode);
        else if (stat.Kind == Kind.Link)
            planner.Link(node, FileSystem.TargetOf(path), Overwrite.Ask);
        if (stat.Kind != Kind.Folder)
            return;
        planner.MakeFolder(node);
        var isTop = node.Path == FileSystem.Real(to);
        var names = FileSystem.Names(path)
            .FindAll(name =>
                name != ".git" && !(isTop && (name.StartsWith(StorePrefix, StringComparison.Ordinal) || name == ".lock"))
            );
        names.ForEach(name => Copy(Path.Join(path, name), node.Child(name)));
        foreach (var stale in Mirrors && !isTop ? node.Children().ExceptBy(names, child => child.Name) : [])
            planner.Remove(stale, new(node.Path, stale.Name), forever: false);
    }
}
