using Sprk.Arguments;
using Sprk.Files;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>Describes a run for the history.</summary>
internal static class RunLabels
{
    public static RunLabel Of(Run run)
    {
        var words = run.Request.Uses.SelectMany(use => use.Words.Select(word => Shown(word, use, run)).Prepend(use.Flag));
        return new(
            run.Environment.Folder,
            run.Environment.UtcNow.ToString("O", CultureInfo.InvariantCulture),
            string.Join(' ', words.Prepend(run.Hooks.Command))
        );
    }

    private static string Shown(string word, OptionUse use, Run run)
    {
        // An answer may belong to a secret question that has not been reached yet.
        if (use.BuiltIn?.Kind == BuiltInKind.Answer)
            return word.Split('=')[0] + "=...";
        return ShellWords.Quote(UrlSecrets.Hide(run.Reporter.Hide(word)));
    }
}
