using Sprk.Commands;
using Sprk.Diagnostics;

namespace Sprk.Running;

/// <summary>Queues a browser tab for the wait stage.</summary>
internal static class BrowserTab
{
    public static void Queue(Frame frame, string url)
    {
        if (url.Length == 0 || url[0] == '-')
            throw new SprkException(Codes.BadValue, $"'{url}' is not an address");
        var saved = frame.Copy();
        var root = frame.Root;
        void OpenTab()
        {
            if (!Browser.TryOpen(url, root, saved.Variables.All(saved.Run.Environment)))
                saved.Run.Reporter.Tell($"Open {url} in a browser.");
        }

        frame.Run.WaitStage.Defer(() => saved.Queue(new ActionEffect($"open: {url}", OpenTab)));
    }
}
