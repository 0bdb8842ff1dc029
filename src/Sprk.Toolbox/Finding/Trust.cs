using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Running;
using Sprk.Text;

namespace Sprk.Finding;

/// <summary>Keeps a Sprkfile that the user never chose from running anything.</summary>
internal sealed class Trust(Session session)
{
    private readonly HashSet<object> admitted = [];

    public void Grant(string path) => session.Stores.Trusted.Set(FileSystem.Real(path));

    public void Admit(Run run, Tool tool)
    {
        var guards = tool.Sections.ConvertAll(section => section.Document.Location.TrustPath);
        guards.Add(run.Line.Has("trust") ? session.Catalog.Local?.Location.TrustPath : null);
        guards.FindAll(path => path is not null && admitted.Add(path)).ForEach(path => Admit(run, path!));
        if (session.FetchedFor(tool) is { } fetched && admitted.Add(fetched) && !IsGiven(run))
            fetched.AskConsent(run, "Run");
    }

    /// <summary>
    /// Throws if a letter that was typed got its meaning from an untrusted page, where even <c>-h</c> could stand for
    /// <c>--update</c>.
    /// </summary>
    public void AdmitLetters(Run run)
    {
        foreach (var use in run.Line.Uses)
        {
            if (!IsSpelledOut(use) && use.PageLine?.Origin?.Location.TrustPath is { } path && admitted.Add(path))
                Admit(run, path);
        }
    }

    private static bool IsSpelledOut(OptionUse use) => use.Flag.StartsWith("--", StringComparison.Ordinal);

    private static bool IsGiven(Run run) => run.Line.Uses.Exists(use => use.BuiltIn?.Word == "trust" && IsSpelledOut(use));

    private void Admit(Run run, string path)
    {
        if (!IsGiven(run))
        {
            if (
                run.Environment.Variable("SPRK_TRUST") == "1"
                || (session.Stores.Trusted.Find(path) ?? session.Stores.Trusted.Find(FileSystem.Real(path))) is not null
            )
                return;

            // Until it is trusted, its @show has no say.
            var level = run.Reporter.Level;
            run.Reporter.Level = MessageLevel.Errors;
            if (!run.Environment.CanAsk)
                throw new SprkException(
                    Codes.Untrusted,
                    $"'{path}' can run commands, and you have not trusted it yet",
                    hint: "read it, then add --trust once; --yes does not do that"
                );
            var name = ControlCharacters.ReplaceInName(path);
            if (!new Prompts(run).YesOrNo($"{name} can change files and run commands. Trust it from now on?", false))
                throw new SprkException(Codes.Untrusted, $"'{path}' is not trusted, so nothing was run");
            run.Reporter.Level = level;
        }

        Grant(path);
    }
}
