using Sprk.Checking;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class OpenStep()
    : Directive("@open URL", "Opens a browser tab once the build is final; with no browser, prints the URL.")
{
    public override void Check(Step step, Checker checker) => checker.Paths(step.Words);

    public override void Perform(Step step, Frame frame) => BrowserTab.Queue(frame, frame.CurrentScope.Text(step.Words[0]));
}
