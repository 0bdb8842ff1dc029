using Sprk.Diagnostics;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class WriteStep()
    : ContentStep("@write PATH", "Writes its content to a file, asking before it replaces a different one.")
{
    private static readonly ValueSwitch Mode = new("--mode", "MODE");

    protected override Switch[] Switches =>
        [OverwriteSwitches.Keep, OverwriteSwitches.Over, OnceSwitch.Once, Mode, From, FlagSwitch.Raw];

    public override void Validate(Step step)
    {
        base.Validate(step);
        OverwriteSwitches.Validate(step);
        if (step[Mode]?.Literal is { } mode)
            ModeOf(mode, step);
    }

    public override void Perform(Step step, Frame frame)
    {
        var target = Target.Of(step.Words[0], frame.CurrentScope).RequireFile();
        var buildScope = frame.BuildScope;
        var from = FromPath(step, frame);
        int? mode = step[Mode] is { } word ? ModeOf(frame.CurrentScope.Text(word), step) : null;
        var overwrite = OverwriteSwitches.Read(step);
        OnceSwitch.Queue(step, frame, from, planner =>
        {
            if (from is null)
                planner.Write(target, step.Content!.Fill(buildScope), overwrite, mode);
            else
                planner.Write(planner.Find(target), FillFile(step, from, buildScope), overwrite, mode);
        });
    }

    private static int ModeOf(string text, Step step) =>
        Modes.Parse(text)
        ?? throw new SprkException(
            Codes.Syntax,
            $"'{text}' is not a mode",
            step[Mode]!.Place,
            "write three octal digits, such as 755"
        );
}
