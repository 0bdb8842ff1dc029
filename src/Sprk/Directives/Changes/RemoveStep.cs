using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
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
            {
                frame.QueueChange(planner =>
                {
                    var matches = isPattern ? Matches(target, planner) : [target];
                    foreach (var match in matches)
                        planner.Remove(planner.Find(match, follow: false), match, step.Has(Forever));
                });
            }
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

    private static List<Target> Matches(Target pattern, Planner planner)
    {
        var parts = Paths.Parts(pattern.Path);
        var firstStarred = Array.FindIndex(parts, part => part.Contains(Star));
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

            var isLast = index == parts.Length - 1;
            var isDeep = parts[index] == $"{Star}{Star}" && !isLast;
            var glob = Glob.Escape(parts[index]).Replace(Star, '*');
            if (isDeep)
                Walk(at, index + 1);

            // As in a shell, * does not match a leading dot; and it never leads through a link.
            foreach (var child in planner.Find(at).Children())
            {
                var isHidden = child.Name[0] == '.' && glob[0] != '.';
                if (isHidden || !Glob.MatchesName(glob, child.Name))
                    continue;
                if (child.Kind == Kind.Folder || isLast)
                    Walk(at.Under(child.Name), isDeep ? index : index + 1);
            }
        }

        var startFolder = firstStarred == 0 ? "." : string.Join('/', parts[..firstStarred]);
        Walk(pattern with { Path = startFolder }, firstStarred);
        return found;
    }
}
