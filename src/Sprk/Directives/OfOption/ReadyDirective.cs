using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class ReadyDirective()
    : Directive("@ready", "Makes the option a service: its last command keeps running, and what needs it starts once it is ready."),
        IServiceHook
{
    private static readonly ValueSwitch Port = new("--port", "N");
    private static readonly ValueSwitch Url = new("--url", "URL");
    private static readonly ValueSwitch Line = new("--line", "REGEX");
    private static readonly ValueSwitch Within = new("--within", "SECONDS");

    public override Where Where => Where.Option;

    protected override Traits Traits => Traits.YieldsToHost;

    protected override Switch[] Switches => [Port, Url, Line, Within];

    public override void Validate(Step step) => Array.ForEach(Switches, one => step.AtMostOne(one));

    public override void Declare(Step step, Option option)
    {
        if (option.ReadyStep is not null)
            throw new SprkException(
                Codes.Syntax,
                "this option has a @ready already",
                step.Place,
                "put all the switches on one line"
            );
        option.ReadyStep = step;
    }

    public override void Check(Step step, Checker checker)
    {
        Read(step, word => word.Literal);
        static bool MayRunCommand(Step own) => own.Directive.Has(Traits.RunsCommand) || own.Directive.OptionsRunBy(own).Count > 0;
        if (checker.IsUnfinished || checker.Current is not Option { HasCall: false, HasFaults: false } option)
            return;
        if (!Step.Flatten(option.Steps).Exists(MayRunCommand))
            checker.Report(
                new(Codes.Syntax, "a service needs a command to keep running", step.Place, "add a @run, @sh or @script")
            );
    }

    public Readiness ReadinessOf(Step step, Scope scope) => Read(step, word => scope.Text(word));

    // A switch is left out when its text is not known yet.
    private static Readiness Read(Step step, Func<Word, string?> textOf)
    {
        var readiness = new Readiness(step.Place);
        foreach (var given in step.Switches)
        {
            if (textOf(given.Value!) is not { } text)
                continue;
            var place = given.Value!.Place;
            if (given.Switch == Port)
                readiness = readiness with { Port = Readiness.PortOf(text, place) };
            else if (given.Switch == Url)
                readiness = readiness with { Url = Readiness.UrlOf(text, place) };
            else if (given.Switch == Line)
                readiness = readiness with { Line = Patterns.Parse(text, place) };
            else
                readiness = readiness with { Seconds = Readiness.SecondsOf(text, place) };
        }

        return readiness;
    }
}
