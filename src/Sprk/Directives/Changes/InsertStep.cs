using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class InsertStep()
    : ContentStep("@insert PATH", "Inserts its content into a file at an anchor, unless the file has it.")
{
    private static readonly ValueSwitch After = new("--after", "WORD");
    private static readonly ValueSwitch Before = new("--before", "WORD");
    private static readonly ValueSwitch Line = new("--line", "N");
    private static readonly FlagSwitch Top = new("--top");
    private static readonly FlagSwitch Last = new("--last");
    private static readonly FlagSwitch Regex = new("--regex");
    private static readonly ValueSwitch Indent = new("--indent", "N");
    private static readonly FlagSwitch Inline = new("--inline");
    private static readonly ValueSwitch Index = new("--index", "N");
    private static readonly ValueSwitch Opening = new("--opening", "WORD");
    private static readonly ValueSwitch Closing = new("--closing", "WORD");
    private static readonly ValueSwitch Unless = new("--unless", "WORD");
    private static readonly FlagSwitch Again = new("--again");

    protected override Switch[] Switches =>
        [After, Before, Line, Top, Last, Regex, Indent, Inline, Index, Opening, Closing, Unless, Again, .. SharedSwitches];

    private static Switch[] SharedSwitches => [BlockSwitches.Id, BlockSwitches.Comment, From, FlagSwitch.Raw];

    public override void Validate(Step step)
    {
        base.Validate(step);
        step.AtMostOne(After, Before, Line, Top, Index);
        step.AtMostOne(Line, Top, Inline);
        step.AtMostOne(Unless, Again, BlockSwitches.Id);
        step.AtMostOne(Inline, BlockSwitches.Id);
        BlockSwitches.Validate(step);
        step.OnlyWith(step.Has(Inline), "--inline", Index, Opening, Closing);
        step.OnlyWith(TextAnchor(step) is not null, "--after or --before", Last, Regex);
        if (TextAnchor(step) is null && !step.Has(Line) && !step.Has(Top) && !step.Has(Inline))
            throw new SprkException(
                Codes.Syntax,
                "@insert needs --after, --before, --line or --top",
                step.Place,
                "to add at the end, use @append"
            );
        foreach (var word in step.All(Line).Concat(step.All(Index)).Concat(step.All(Indent)))
        {
            if (word.Literal is not null)
                NumberOf(word);
        }
    }

    public override void Check(Step step, Checker checker)
    {
        base.Check(step, checker);
        Checker.Pattern(step.Has(Regex) ? TextAnchor(step) : null);
    }

    public override void Perform(Step step, Frame frame)
    {
        var current = frame.CurrentScope;
        var target = Target.Of(step.Words[0], current);
        var fillContent = DeferredText(step, frame);
        var addition = new Addition(step, "", AnchorOf(step, current))
        {
            IsInline = step.Has(Inline),
            Indent = TextEdits.RequireIndent(current.Number(step[Indent]), step[Indent]?.Place ?? default),
            Opening = current.TextOrNull(step[Opening]) ?? "",
            Closing = current.TextOrNull(step[Closing]) ?? "",
            Unless = current.TextOrNull(step[Unless]),
            Again = step.Has(Again),
        };
        var block = BlockSwitches.Read(step, current);
        frame.QueueChange(planner => TextEdits.PlanAddition(planner, target, addition with { Text = fillContent() }, block, creates: false));
    }

    private static Word? TextAnchor(Step step) => step[After] ?? step[Before];

    private static Anchor AnchorOf(Step step, Scope scope)
    {
        if (TextAnchor(step) is { } word)
        {
            var side = step.Has(After) ? Side.After : Side.Before;
            return TextEdits.AnchorAt(side, scope.Text(word), step.Has(Last), step.Has(Regex), word.Place);
        }

        if (scope.Number(step[Line], least: 1) is { } line)
            return new(Side.Line, Number: line);
        if (scope.Number(step[Index]) is { } index)
            return new(Side.Index, Number: index);
        return step.Has(Top) ? new(Side.Top) : Anchor.End;
    }
}
