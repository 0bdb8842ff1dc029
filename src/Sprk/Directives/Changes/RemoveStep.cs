using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class RemoveStep()
    : Directive("@remove PATH...", "Removes what is there. The author's own * is a pattern; a value's is not.")
{
    private const char Star = Target.PatternStar;

    private static readonly FlagSwitch Forever = new("--forever");

    protected override Switch[] Switches => [Forever];

    protected override Traits Traits => Traits.ChangesFiles;

    public override void Check(Step step, Checker checker) => checker.Paths(step.Words.FindAll(word => !word.Text.IsOneHole));

    public override void Perform(Step step, Frame frame)
    {
        foreach (var word in step.Words)
        {
            var pieces = word.Text.Pieces.ConvertAll(piece =>
                piece.Kind == PieceKind.Literal ? piece with { Text = piece.Text.Replace('*', Star) } : piece
            );
            var isPattern = !pieces.SequenceEqual(word.Text.Pieces);
            var targets = isPattern
                ? [PatternTarget(word with { Text = new(pieces, word.Place) }, frame.CurrentScope)]
                : Target.Each(word, frame.CurrentScope);
            foreach (var target in targets)
                frame.QueueChange(planner => RemovePlanner.Plan(planner, target, isPattern, step.Has(Forever)));
        }
    }

    private static Target PatternTarget(Word pattern, Scope scope)
    {
        // With an empty prefix, "{{ prefix }}*" would remove everything.
        string RefuseEmpty(string value)
        {
            if (value.Length == 0 || value.Contains(Star))
                throw new SprkException(Codes.OutsideRoot, "a value in this pattern is empty", pattern.Place);
            return value;
        }

        return Target.Of(pattern, scope.Text(pattern, RefuseEmpty), scope);
    }
}
