using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Commands;

/// <summary>Opens a page in the user's browser.</summary>
internal static class Browser
{
    private static readonly TimeSpan TimeToFail = TimeSpan.FromMilliseconds(500);

    /// <summary>Returns false when there is no browser, or it fails at once.</summary>
    public static bool TryOpen(string url, string folder, Dictionary<string, string> environment)
    {
        foreach (var words in Candidates(url, environment))
        {
            try
            {
                if (Child.Start(new(words, folder, environment), TimeToFail))
                    return true;
            }
            catch (SprkException)
            {
                // The next one may be installed.
            }
        }

        return false;
    }

    private static IEnumerable<List<string>> Candidates(string url, Dictionary<string, string> environment)
    {
        var chosen = environment.GetValueOrDefault("BROWSER");
        if (string.IsNullOrEmpty(chosen))
            return [Conventions.Current.BrowserCommand(url, environment)];

        // BROWSER is the path of one program, or a list of commands.
        if (File.Exists(chosen))
            return [WithUrl([chosen], url)];
        var commands = chosen.Split(Path.PathSeparator).Select(ShellWords.Split);
        return commands.Where(words => words.Count > 0).Select(words => WithUrl(words, url));
    }

    private static List<string> WithUrl(List<string> words, string url)
    {
        var hasPlaceholder = words.Exists(word => word.Contains("%s"));
        return hasPlaceholder ? words.ConvertAll(word => word.Replace("%s", url)) : [.. words, url];
    }
}
