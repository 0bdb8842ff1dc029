using Sprk.Checking;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class ReplaceStep() : Directive("@replace PATH OLD NEW", "Replaces every OLD in a file.")
{
    private static readonly FlagSwitch Regex = new("--regex");
    private static readonly FlagSwitch Again = new("--again");

    protected override Switch[] Switches => [Regex, Again];

    protected override Traits Traits => Traits.ChangesFiles;

    public override void Check(Step step, Checker checker)
    {
        checker.Paths(step.Words);
        Checker.Pattern(step.Has(Regex) ? step.Words[1] : null);
    }

    public override void Perform(Step step, Frame frame)
    {
        var target = Target.Of(step.Words[0], frame.CurrentScope);
        var scope = frame.BuildScope;
        var isRegex = step.Has(Regex);
        frame.QueueChange(planner =>
        {
            var oldText = scope.Text(step.Words[1]);
            var newText = isRegex ? Substitution(step.Words[2], scope) : scope.Text(step.Words[2]);
            TextEdits.PlanReplacement(planner, target, oldText, newText, isRegex, step.Has(Again), step.Words[1].Place);
        });
    }

    // A $1 that the author wrote names a group, but a $ in a hole's value is plain text. The author's $1 becomes ${1}, so that
    // a value that starts with a digit cannot make the number longer.
    private static string Substitution(Word word, Scope scope)
    {
        var dollars = Patterns.Parse(@"(\$\$)|\$(\d+)|\$\z", default);
        string BraceGroups(string text) =>
            dollars.Replace(text, match => match.Groups[2].Success ? "${" + match.Groups[2].Value + "}" : "$$");
        var pieces = word.Text.Pieces.ConvertAll(piece =>
            piece.Kind == PieceKind.Literal ? piece with { Text = BraceGroups(piece.Text) } : piece
        );
        return scope.Text(new Word(new HoleText(pieces, word.Place)), value => value.Replace("$", "$$"));
    }
}
