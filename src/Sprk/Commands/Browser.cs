using Sprk.Text;

namespace Sprk.Commands;

/// <summary>Opens a page in the user's browser.</summary>
internal static class Browser
{
    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(500);

    /// <summary>Returns false when there is no browser, or it fails at once.</summary>
    public static bool TryOpen(string url, string folder, Dictionary<string, string> environment)
    {
        foreach (var words in Candidates(url, environment))
        {
            try
            {
                if (Child.Start(new(words, folder, environment), Moment))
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
        if (environment.GetValueOrDefault("BROWSER") is { Length: > 0 } chosen)
        {
            return (
                File.Exists(chosen)
                    ?
                    [
                        [chosen],
                    ]
                    : chosen.Split(Path.PathSeparator).Select(ShellWords.Split).Where(words => words.Count > 0)
            ).Select(words =>
                words.Exists(word => word.Contains("%s")) ? words.ConvertAll(word => word.Replace("%s", url)) : [.. words, url]
            );
        }

        return OperatingSystem.IsWindows()
                ?
                [
                    ["rundll32", "url.dll,FileProtocolHandler", url],
                ]
            : OperatingSystem.IsMacOS()
                ?
                [
                    ["open", url],
                ]
            : environment.ContainsKey("DISPLAY") || environment.ContainsKey("WAYLAND_DISPLAY")
                ?
                [
                    ["xdg-open", url],
                ]
            :
            [
                ["wslview", url],
            ];
    }
}
