using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class ReplaceStep() : Directive("@replace PATH OLD NEW", "Replaces every OLD in a file.")
{
    private static readonly FlagSwitch Regex = new("--regex");

    protected override Switch[] Switches => [Regex];

    protected override Traits Traits => Traits.ChangesFiles;

    public override void Check(Step step, Checker checker)
    {
        checker.Paths(step.Words);
        Checker.Pattern(step.Has(Regex) ? step.Words[1] : null);
    }

    public override void Perform(Step step, Frame frame)
    {
        var (target, scope, isRegex) = (Target.Of(step.Words[0], frame.CurrentScope), frame.BuildScope, step.Has(Regex));
        frame.QueueChange(planner =>
        {
            var old = LineEndings.ToLineFeeds(scope.Text(step.Words[1]));
            var fresh = LineEndings.ToLineFeeds(isRegex ? Substitution(step.Words[2], scope) : scope.Text(step.Words[2]));
            if (old.Length == 0)
                throw new SprkException(Codes.MissingAnchor, "the text to replace is empty", step.Words[1].Place);
            bool Replace(EditedFile file) =>
                isRegex
                    ? Replacement.OfPattern(file, Patterns.Parse(old, step.Words[1].Place), fresh)
                    : Replacement.OfText(file, old, fresh);
            var where = $"replace {old}";
            planner.Edit(target, creates: false, $"{where}\n{fresh}", Replace, isRegex ? null : new(where, fresh, IsLines: false));
        });
    }

    // The author's $1 is a group. A value's $ is not, and a value that starts with a digit must not lengthen the author's number.
    private static string Substitution(Word word, Scope scope)
    {
        var group = Patterns.Parse(@"(\$\$)|\$(\d+)|\$\z", default);
        var pieces = word.Text.Pieces.ConvertAll(piece =>
            piece.Kind != PieceKind.Literal
                ? piece
                : piece with
                {
                    Text = group.Replace(piece.Text, match => match.Groups[2].Success ? $"${{{match.Groups[2]}}}" : "$$"),
                }
        );
        return scope.Text(new(new(pieces, word.Place)), value => value.Replace("$", "$$"));
    }
}
