using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class RemoveStep()
    : Directive("@remove PATH...", "Removes what is there. The author's own * is a pattern; a value's is not.")
{
    private static readonly FlagSwitch Forever = new("--forever");

    protected override Switch[] Switches => [Forever];

    // Stands for the author's * while the rest of the path is taken as it is; no path has this character.
    private const char Star = '\u0001';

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
            var pattern = word with { Text = new(pieces, word.Place) };

            // "{{ prefix }}*" with no prefix would take everything.
            string Guarded(string value) =>
                value.Length > 0 && !value.Contains(Star)
                    ? value
                    : throw new SprkException(Codes.OutsideRoot, "a value in this pattern is empty", word.Place);
            foreach (
                var target in isPattern
                    ? [Target.Of(pattern, frame.CurrentScope.Text(pattern, Guarded), frame.CurrentScope)]
                    : Target.Each(word, frame.CurrentScope)
            )
            {
                frame.QueueChange(planner =>
                {
                    foreach (var match in isPattern ? Matches(target, planner) : [target])
                        planner.Remove(planner.Find(match, follow: false), match, step.Has(Forever));
                });
            }
        }
    }

    private static List<Target> Matches(Target pattern, Planner planner)
    {
        var parts = pattern.Path.Split('/');
        var first = Array.FindIndex(parts, part => part.Contains(Star));
        List<Target> found = [];
        void Walk(Target at, int index)
        {
            if (index == parts.Length)
            {
                if (!pattern.EndsAsFolder || planner.Find(at, follow: false).Kind == Kind.Folder)
                    found.Add(at);
                return;
            }

            if (!parts[index].Contains(Star))
            {
                Walk(at.Under(parts[index]), index + 1);
                return;
            }

            var isDeep = parts[index] == $"{Star}{Star}" && index < parts.Length - 1;
            var glob = Glob.Escape(parts[index]).Replace(Star, '*');
            if (isDeep)
                Walk(at, index + 1);

            // As in a shell, * does not match a leading dot; and it never leads through a link.
            foreach (
                var child in planner
                    .Find(at)
                    .Children()
                    .Where(child => (child.Name[0] != '.' || glob[0] == '.') && Glob.MatchesName(glob, child.Name))
            )
            {
                if (child.Kind == Kind.Folder || index == parts.Length - 1)
                    Walk(at.Under(child.Name), isDeep ? index : index + 1);
            }
        }

        Walk(pattern with { Path = first == 0 ? "." : string.Join('/', parts[..first]) }, first);
        return found;
    }
}
