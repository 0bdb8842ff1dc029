using Sprk.Commands;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Surroundings;
using Sprk.Text;

namespace Sprk.Sharing;

/// <summary>Fetches a commit with the user's own git, and so with their keys and settings.</summary>
internal sealed class Git(RunEnvironment world)
{
    /// <summary>Puts the files of <c>URL</c> or <c>URL#REF</c> in a new folder, and returns the commit.</summary>
    public string Fetch(string source, string folder)
    {
        var (url, reference) = source.LastIndexOf('#') is >= 0 and var mark ? (source[..mark], source[(mark + 1)..]) : (source, "");
        if (url.Length == 0 || url.StartsWith('-') || reference.StartsWith('-'))
            throw new SprkException(Codes.Usage, $"'{source}' is not a git URL with an optional #REF");
        Run(world.Folder, "clone", "--quiet", "--no-checkout", "--", url, folder);
        var commit = (reference.Length == 0 ? ["HEAD"] : new[] { "refs/remotes/origin/" + reference, reference })
            .Select(name => Try(folder, "rev-parse", "--quiet", "--verify", name + "^{commit}"))
            .FirstOrDefault(result => result.Status == 0)
            .Output?.Trim()
            ?? throw new SprkException(
                Codes.NotFound,
                reference.Length == 0
                    ? $"{UrlSecrets.Remove(url)} has no commit yet"
                    : $"{UrlSecrets.Remove(url)} has no branch, tag or commit '{reference}'"
            );
        Run(folder, "checkout", "--quiet", "--detach", commit);
        new Disk().Delete(Path.Join(folder, ".git"));
        return commit;
    }

    private void Run(string folder, params string[] words)
    {
        if (Try(folder, words) is { Status: not 0 } failed)
            throw new SprkException(Codes.Failed, $"git {words[0]} failed: {failed.Error.Trim()}");
    }

    private (int Status, string Output, string Error) Try(string folder, params string[] words)
    {
        // From inside a git hook these would point every command at that repository.
        var environment = world.Variables();
        Array.ForEach(["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY"], name =>
            environment.Remove(name)
        );
        if (!world.CanAsk)
            environment["GIT_TERMINAL_PROMPT"] = "0";
        world.Interruption.Listen();
        var result = Child.Capture(
            new(["git", "-c", "protocol.ext.allow=never", "-c", "core.hooksPath=/dev/null", .. words], folder, environment),
            world.Interruption
        );
        world.Interruption.Token.ThrowIfCancellationRequested();
        return result;
    }
}
