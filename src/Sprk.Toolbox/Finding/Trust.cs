using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Hosting;

namespace Sprk.Finding;

/// <summary>Keeps a Sprkfile that the user never chose from running anything.</summary>
internal sealed class Trust(Session session)
{
    private readonly HashSet<object> alreadyChecked = [];

    public void Grant(string path) => session.Stores.Trusted.Set(FileSystem.Real(path));

    /// <summary>Throws unless the user trusts every file that a tool comes from.</summary>
    public void Require(Tool tool, RunOptions options)
    {
        foreach (var section in tool.Sections)
            RequireOnce(section.Document.Location.TrustPath, options);
        if (options.AsksToTrust)
            RequireOnce(session.Catalog.Local?.Location.TrustPath, options);
        if (session.FetchedFor(tool) is { } fetched && alreadyChecked.Add(fetched) && !options.GivesTrust)
            fetched.AskConsent(session, options, "Run");
    }

    /// <summary>
    /// Throws if a letter that was typed got its meaning from an untrusted page, where even <c>-h</c> could stand for
    /// <c>--update</c>.
    /// </summary>
    public void RequireForLetters(BuiltInCall call) => call.TrustPathsOfLetters().ForEach(path => RequireOnce(path, call.Options));

    private void RequireOnce(string? path, RunOptions options)
    {
        if (path is null || !alreadyChecked.Add(path))
            return;
        if (!options.GivesTrust)
        {
            if (IsTrusted(path))
                return;
            AskToTrust(path);
        }

        Grant(path);
    }

    private bool IsTrusted(string path)
    {
        if (session.Environment.Variable("SPRK_TRUST") == "1")
            return true;
        var trusted = session.Stores.Trusted.Read().ConvertAll(row => row[0]);
        if (trusted.Contains(path))
            return true;
        var real = FileSystem.Real(path);
        return trusted.Exists(other => FileSystem.AreOnePath(other, real));
    }

    private void AskToTrust(string path)
    {
        // The @show of an untrusted file must not hide these errors, so its level is restored only once the user agrees.
        var level = session.Reporter.Level;
        session.Reporter.Level = MessageLevel.Errors;
        if (!session.Environment.CanAsk)
            throw new SprkException(
                Codes.Untrusted,
                $"'{path}' can run commands, and you have not trusted it yet",
                hint: "read it, then add --trust once; --yes does not do that"
            );
        var name = ControlCharacters.ReplaceInName(path);
        if (!session.Engine.YesOrNo($"{name} can change files and run commands. Trust it from now on?"))
            throw new SprkException(Codes.Untrusted, $"'{path}' is not trusted, so nothing was run");
        session.Reporter.Level = level;
    }
}
