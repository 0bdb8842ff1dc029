using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class EnterStep()
    : Directive("@enter DIR", "Makes DIR the root for all later steps and tasks, creating it if need be.")
{
    protected override Traits Traits => Traits.MovesRoot;

    public override void Check(Step step, Checker checker) => checker.Paths(step.Words);

    public override void Perform(Step step, Frame frame)
    {
        var word = step.Words[0];
        var path = frame.CurrentScope.ForPath(word.Place).Text(word);

        // With an empty value, "{{ parent }}/app" would become the absolute path "/app".
        bool StartsWithEmptyHole() =>
            word.Text.Pieces is [{ Kind: PieceKind.Hole } hole, _, ..]
            && new HoleText([hole], hole.Place).Fill(frame.CurrentScope).Length == 0;
        if (path.Length == 0 || path.Contains('\0') || (Path.IsPathRooted(path) && StartsWithEmptyHole()))
            throw new SprkException(
                Codes.OutsideRoot,
                $"the folder to enter, '{path}', has an empty part",
                step.Place,
                "a value in it may be missing"
            );
        var expanded = word.IsUnderHome ? frame.Run.Environment.Home + path[1..] : path;
        frame.Enter(Paths.Full(frame.Root, expanded));
    }
}
