namespace Sprk.Sprkfile;

internal sealed class DoStep() : Directive("@do --word [WORD...]", "Runs another option's steps here.")
{
    public override void Validate(Step step) => NeedFlags(step.Words.Take(1));

    public override void Check(Step step, Checker checker) =>
        checker.Call(new(step.Words[0].Plain, step.Words[1..], step.Words[0].Place));

    public override void Perform(Step step, Frame frame) =>
        Perform(
            frame.Run.Tool.Page.OptionOf(step.Words[0].Plain, step.Words[0].Place),
            frame.Now.Words(step.Words[1..]),
            step,
            frame
        );

    private static void Perform(Option option, List<string> words, Step step, Frame frame)
    {
        var use = new Use(option) { Words = words, AddedAt = step.Place };
        frame.Run.Binder.CheckGiven(use);
        var inner = frame.Doing(use);

        // What it needs runs first, unless this run has done that already.
        foreach (var need in option.AllNeeds)
        {
            var needed = frame.Run.Tool.Page.OptionOf(need.Flag, need.Place);
            frame.Run.Binder.BindMissing(use);
            if (!frame.Run.Performed.Contains(needed))
                Perform(needed, inner.Now.Words(need.Words), step, inner);
            frame.Task.Use.Needed.AddRange(
                frame.Run.Uses.Where(other => other.Process == needed).Except(frame.Task.Use.Needed).ToList()
            );
        }

        inner.Perform();
    }
}
