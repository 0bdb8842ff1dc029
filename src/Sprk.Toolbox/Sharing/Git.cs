using Sprk.Commands;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Surroundings;
using Sprk.Text;

namespace Sprk.Sharing;

/// <summary>What a fetch has left on the disk.</summary>
/// <param name="Folder">The folder that the source names.</param>
/// <param name="Commit">The commit.</param>
/// <param name="MissingSubmodules">The paths of the submodules that did not arrive whole.</param>
internal sealed record Checkout(string Folder, string Commit, List<string> MissingSubmodules);

/// <summary>Fetches a commit with the user's own git, and so with their keys and settings.</summary>
internal sealed class Git(RunEnvironment environment, Reporter reporter)
{
    private const string SubmoduleMode = "160000 ";

    // Nothing fetched may run, and everyone must get the same bytes. Git hands these on to the clones of submodules.
    private static string[] Settings =>
        [
            "protocol.ext.allow=never",
            "core.hooksPath=/dev/null",
            "core.autocrlf=false",
            "core.eol=lf",
            "core.attributesFile=/dev/null",
            "clone.defaultRemoteName=origin",
            "submodule.recurse=false",
        ];

    /// <summary>Puts the files of a <see cref="GitSource"/> in a new folder, with nothing of git's own.</summary>
    public Checkout Fetch(string text, string top)
    {
        var source = GitSource.Parse(text);
        source.Validate();
        var shownUrl = UrlSecrets.Remove(source.Url);
        Run(environment.Folder, "clone", "--quiet", "--no-checkout", "--", source.Url, top);
        var commit = FindCommit(top, source.Reference);
        if (commit is null)
        {
            var problem = source.Reference.Length == 0 ? "has no commit yet" : $"has no branch, tag or commit '{source.Reference}'";
            throw new SprkException(Codes.NotFound, $"{shownUrl} {problem}");
        }

        Run(top, "checkout", "--quiet", "--detach", commit);
        var missing = SubmodulesOf(top).Where(source.Needs).Where(path => !FetchSubmodule(top, path)).ToList();
        RemoveGitFiles(top);
        var folder = Paths.Full(top, source.Folder.Length == 0 ? "." : source.Folder);
        if (!Directory.Exists(folder) || !Paths.Holds(FileSystem.Real(top), FileSystem.Real(folder)))
            throw new SprkException(Codes.NotFound, $"{shownUrl} has no folder '{source.Folder}' at {commit[..10]}");
        return new(folder, commit, missing);
    }

    private static void RemoveGitFiles(string folder)
    {
        foreach (var name in FileSystem.Names(folder))
        {
            var path = Path.Join(folder, name);
            if (name == ".git")
                new Disk().Delete(path);
            else if (FileSystem.StatOf(path).Kind == Kind.Folder)
                RemoveGitFiles(path);
        }
    }

    private string? FindCommit(string top, string reference)
    {
        if (reference.Length == 0)
            return CommitOf(top, "HEAD");
        var cloned = CommitOf(top, "refs/remotes/origin/" + reference) ?? CommitOf(top, reference);
        if (cloned is not null || !reference.StartsWith("refs/", StringComparison.Ordinal))
            return cloned;

        // A clone has its branches under other names, and lacks refs such as those of pull requests.
        return Try(top, "fetch", "--quiet", "--", "origin", reference).Status == 0 ? CommitOf(top, "FETCH_HEAD") : null;
    }

    private string? CommitOf(string top, string name)
    {
        var result = Try(top, "rev-parse", "--quiet", "--verify", name + "^{commit}");
        return result.Status == 0 ? result.Output.Trim() : null;
    }

    private IEnumerable<string> SubmodulesOf(string top) =>
        Run(top, "ls-files", "--stage", "-z")
            .Split('\0')
            .Where(entry => entry.StartsWith(SubmoduleMode, StringComparison.Ordinal))
            .Select(entry => entry.Split('\t', 2)[1]);

    // The tool may not need the submodule, so a failure is told and not thrown. Git decides which protocols it may use.
    private bool FetchSubmodule(string top, string path)
    {
        var result = Try(top, "submodule", "--quiet", "update", "--init", "--recursive", "--", ":(literal)" + path);
        if (result.Status == 0 && Path.Exists(Path.Join(top, path, ".git")))
            return true;
        var reason = result.Status == 0 ? "git is set to pass over it" : UrlSecrets.Hide(result.Error.Trim().Split('\n')[0]);
        reporter.Tell(ControlCharacters.Replace($"The submodule '{path}' did not arrive, so files may be missing: {reason}"));
        return false;
    }

    private string Run(string folder, params string[] words)
    {
        var result = Try(folder, words);
        if (result.Status != 0)
            throw new SprkException(Codes.Failed, $"git {words[0]} failed: {result.Error.Trim()}");
        return result.Output;
    }

    private (int Status, string Output, string Error) Try(string folder, params string[] words)
    {
        // From inside a git hook these would point every command at that repository.
        var variables = environment.Variables();
        foreach (var name in (string[])["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY"])
            variables.Remove(name);
        if (!environment.CanAsk)
            variables["GIT_TERMINAL_PROMPT"] = "0";
        environment.Interruption.Listen();
        var settings = Settings.SelectMany(setting => new[] { "-c", setting });
        var result = Child.Capture(new(["git", .. settings, .. words], folder, variables), environment.Interruption);
        environment.Interruption.Token.ThrowIfCancellationRequested();
        return result;
    }
}
