using Sprk.Checking;
using Sprk.Commands;
using Sprk.Diagnostics;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class OpenStep()
    : Directive("@open URL", "Opens a browser tab once the build is final; with no browser, prints the URL.")
{
    public static void Queue(Frame frame, string url)
    {
        if (url.Length == 0 || url[0] == '-')
            throw new SprkException(Codes.BadValue, $"'{url}' is not an address");
        var (at, root) = (frame.Copy(), frame.Root);
        frame.Run.InWaitStage(() => at.Queue(new ActionEffect($"open: {url}", () =>
                {
                    if (!Browser.TryOpen(url, root, at.Variables.All(at.Run.Environment)))
                        at.Run.Reporter.Tell($"Open {url} in a browser.");
                })));
    }

    public override void Check(Step step, Checker checker) => checker.Paths(step.Words);

    public override void Perform(Step step, Frame frame) => Queue(frame, frame.CurrentScope.Text(step.Words[0]));
}
