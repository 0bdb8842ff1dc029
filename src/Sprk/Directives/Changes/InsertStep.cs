using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class InsertStep()
    : ContentStep(
        "@insert PATH",
        "Inserts its content into a file at an anchor, unless the file has it.",
        "--after=WORD --before=WORD --line=N --last --regex --indent=N --inline --index=N --opening=WORD --closing=WORD --unless=WORD --again"
    )
{
    public override void Validate(Step step)
    {
        base.Validate(step);
        step.AtMostOne("--after", "--before", "--line", "--index");
        step.AtMostOne("--line", "--inline");
        step.AtMostOne("--unless", "--again");
        step.OnlyWith(step.Has("--inline"), "--inline", "--index", "--opening", "--closing");
        step.OnlyWith(TextAnchor(step) is not null, "--after or --before", "--last", "--regex");
        if (TextAnchor(step) is null && !step.Has("--line") && !step.Has("--inline"))
            throw new SprkException(
                Codes.Syntax,
                "@insert needs --after, --before or --line",
                step.Place,
                "to add at the end, use @append"
            );
        foreach (
            var number in step.All("--line")
                .Concat(step.All("--index"))
                .Concat(step.All("--indent"))
                .Where(word => word.Literal is not null)
        )
            NumberOf(number);
    }

    public override void Check(Step step, Checker checker)
    {
        base.Check(step, checker);
        Checker.Pattern(step.Has("--regex") ? TextAnchor(step) : null);
    }

    public override void Perform(Step step, Frame frame)
    {
        var now = frame.CurrentScope;
        var (target, content) = (Target.Of(step.Words[0], now), TextOf(step, frame));
        var addition = new Addition(step, "", AnchorOf(step, now))
        {
            IsInline = step.Has("--inline"),
            Indent = now.Number(step["--indent"]) is var spaces and not > 10_000
                ? spaces
                : throw new SprkException(Codes.Limit, "that is more than 10,000 spaces", step["--indent"]!.Place),
            Opening = now.TextOrNull(step["--opening"]) ?? "",
            Closing = now.TextOrNull(step["--closing"]) ?? "",
            Unless = now.TextOrNull(step["--unless"]),
            Again = step.Has("--again"),
        };
        frame.QueueChange(planner => planner.Add(target, addition with { Text = content() }, creates: false));
    }

    private static Word? TextAnchor(Step step) => step["--after"] ?? step["--before"];

    private static Anchor AnchorOf(Step step, Scope now)
    {
        if (TextAnchor(step) is not { } word)
            return now.Number(step["--line"], least: 1) is { } line ? new(Side.Line, Number: line)
                : now.Number(step["--index"]) is { } index ? new(Side.Index, Number: index)
                : Anchor.End;
        var text = now.Text(word) is { Length: > 0 } filled
            ? filled
            : throw new SprkException(Codes.MissingAnchor, "this anchor is empty", word.Place);
        return new(
            step.Has("--after") ? Side.After : Side.Before,
            text,
            Last: step.Has("--last"),
            Pattern: step.Has("--regex") ? Patterns.Parse(text, word.Place) : null
        );
    }
}
