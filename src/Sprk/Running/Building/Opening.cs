using Sprk.Commands;
using Sprk.Diagnostics;

namespace Sprk.Running;

/// <summary>Queues a browser tab for the wait stage.</summary>
internal static class Opening
{
    public static void Queue(Frame frame, string url)
    {
        if (url.Length == 0 || url[0] == '-')
            throw new SprkException(Codes.BadValue, $"'{url}' is not an address");
        var (at, root) = (frame.Copy(), frame.Root);
        frame.Run.WaitStage.Defer(() => at.Queue(new ActionEffect($"open: {url}", () =>
                {
                    if (!Browser.TryOpen(url, root, at.Variables.All(at.Run.Environment)))
                        at.Run.Reporter.Tell($"Open {url} in a browser.");
                })));
    }
}
