using Sprk.Commands;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Surroundings;
using Sprk.Text;

namespace Sprk.Sharing;

/// <summary>Fetches a commit with the user's own git, and so with their keys and settings.</summary>
internal sealed class Git(RunEnvironment environment)
{
    /// <summary>Puts the files of <c>URL</c> or <c>URL#REF</c> in a new folder, and returns the commit.</summary>
    public string Fetch(string source, string folder)
    {
        var mark = source.LastIndexOf('#');
        var url = mark < 0 ? source : source[..mark];
        var reference = mark < 0 ? "" : source[(mark + 1)..];
        if (url.Length == 0 || url.StartsWith('-') || reference.StartsWith('-'))
            throw new SprkException(Codes.Usage, $"'{source}' is not a git URL with an optional #REF");
        Run(environment.Folder, "clone", "--quiet", "--no-checkout", "--", url, folder);
        var commit = FindCommit(folder, reference);
        if (commit is null)
        {
            var problem = reference.Length == 0 ? "has no commit yet" : $"has no branch, tag or commit '{reference}'";
            throw new SprkException(Codes.NotFound, $"{UrlSecrets.Remove(url)} {problem}");
        }

        Run(folder, "checkout", "--quiet", "--detach", commit);
        new Disk().Delete(Path.Join(folder, ".git"));
        return commit;
    }

    private string? FindCommit(string folder, string reference)
    {
        string[] names = reference.Length == 0 ? ["HEAD"] : ["refs/remotes/origin/" + reference, reference];
        foreach (var name in names)
        {
            var result = Try(folder, "rev-parse", "--quiet", "--verify", name + "^{commit}");
            if (result.Status == 0)
                return result.Output.Trim();
        }

        return null;
    }

    private void Run(string folder, params string[] words)
    {
        if (Try(folder, words) is { Status: not 0 } failed)
            throw new SprkException(Codes.Failed, $"git {words[0]} failed: {failed.Error.Trim()}");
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
        var result = Child.Capture(
            new(["git", "-c", "protocol.ext.allow=never", "-c", "core.hooksPath=/dev/null", .. words], folder, variables),
            environment.Interruption
        );
        environment.Interruption.Token.ThrowIfCancellationRequested();
        return result;
    }
}
