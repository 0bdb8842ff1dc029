using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Finding;
using Sprk.Hosting;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Sharing;

/// <summary>The tools of a folder or a git URL, which may read nothing outside their folder.</summary>
/// <param name="Document">Their Sprkfile.</param>
/// <param name="Source">The folder's full path, or the URL.</param>
/// <param name="Commit">The commit, for a URL.</param>
/// <param name="Scratch">Where a URL's files are.</param>
internal sealed record FetchedTools(Document Document, string Source, string? Commit, Scratch? Scratch) : IDisposable
{
    private List<string> MissingSubmodules { get; init; } = [];

    /// <summary>Whether a word can only be a folder or a URL, since no tool has such a name.</summary>
    public static bool IsSource(string word) => word is "." or ".." || word.AsSpan().ContainsAny("/\\:#");

    public static FetchedTools From(string source, Session session)
    {
        var local = source.Length == 0 ? "" : Paths.Full(session.Environment.Folder, source);
        var isFolder = Directory.Exists(local);
        if (isFolder && !IsBareRepository(local, session))
            return new(Open(local, local, session), local, null, null);
        if (!source.AsSpan().ContainsAny(':', '#') && !isFolder)
            throw new SprkException(
                Codes.Usage,
                $"'{source}' is neither a folder nor a git URL",
                hint: File.Exists(local) ? "name the folder that holds the Sprkfile" : null
            );
        var beforeRef = GitSource.Parse(source).Url;
        var isLocalRepository = beforeRef.Length > 0 && Directory.Exists(Paths.Full(session.Environment.Folder, beforeRef));
        if (isLocalRepository)
            source = Paths.Full(session.Environment.Folder, beforeRef) + source[beforeRef.Length..];
        var scratch = new Scratch();
        try
        {
            var git = new Git(session.Environment, session.Reporter);
            var (folder, commit, missing) = git.Fetch(source, Path.Join(scratch.Folder, "tool"));
            return new(Open(folder, source, session), source, commit, scratch) { MissingSubmodules = missing };
        }
        catch
        {
            scratch.Dispose();
            throw;
        }
    }

    /// <summary>Shows what the tools can run, and throws unless the user agrees.</summary>
    public void AskConsent(Session session, RunOptions options, string verb)
    {
        if (options is { IsRefresh: true, IsForced: false } && MissingSubmodules is [var missing, ..])
            throw new SprkException(
                Codes.NotFound,
                $"without the submodule '{missing}', a refresh would take its files for dropped by the tool",
                hint: "let git fetch it, or add --force if the project has nothing from it"
            );
        var commands = session.Engine.ReachingLines(Document);
        var names = string.Join(", ", Document.Sections.Select(section => section.Name));
        var from = UrlSecrets.Remove(Source) + (Commit is null ? "" : $" at {Commit[..10]}");
        var reach = $"It can run these commands, or reach other folders through these steps:\n{string.Join('\n', commands)}";
        session.Reporter.Tell($"{from} has: {names}\n{(commands.Count == 0 ? "It runs no commands." : reach)}");

        // A dry run of the tool would still run its @read commands.
        if (options.Agrees || (options.IsDryRun && verb == "Install"))
            return;
        if (!session.Environment.CanAsk)
            throw new SprkException(
                Codes.NeedsAnswer,
                $"there is no terminal to ask on: {verb} {names}?",
                hint: "add --yes to agree"
            );
        if (!session.Engine.YesOrNo($"{verb} {names}?"))
            throw new SprkException(Codes.Declined, "declined");
    }

    public void Dispose() => Scratch?.Dispose();

    private static Document Open(string folder, string source, Session session)
    {
        var path = Catalog.FileIn(folder, session.FileName)
            ?? Catalog.FileIn(folder, "Sprkfile")
            ?? Engine.TemplateFileIn(folder)
            ?? throw new SprkException(Codes.MissingFile, $"there is no {session.FileName} in {UrlSecrets.Remove(source)}");
        var location = new SprkfileLocation(folder) { ReadBoundary = folder, Layer = Layers.Installed };
        var name = DefaultToolName(source);
        return session.Engine.Read(location.Locate(Path.GetFileName(path), default), location, name);
    }

    private static bool IsBareRepository(string folder, Session session) =>
        Catalog.FileIn(folder, session.FileName) is null && File.Exists(Path.Join(folder, "HEAD"));

    // A file with no @tool line is named after where it came from.
    private static string DefaultToolName(string source)
    {
        var parts = Directory.Exists(source) ? new(source, "", "") : GitSource.Parse(UrlSecrets.Remove(source));
        var lastPart = (parts.Folder.Length > 0 ? parts.Folder : parts.Url).TrimEnd('/').Split('/', ':', '\\')[^1];
        if (lastPart.EndsWith(".git", StringComparison.Ordinal))
            lastPart = lastPart[..^4];
        var characters = lastPart.Select(c => char.IsLetterOrDigit(c) || c is '_' or '.' ? c : '-');
        var name = string.Concat(characters).Trim('-', '.', '_');
        return name.Length > 0 ? name : Document.DefaultName;
    }
}
