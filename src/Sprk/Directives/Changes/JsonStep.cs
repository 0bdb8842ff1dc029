using Sprk.Checking;
using Sprk.Files;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class JsonStep()
    : Directive("@json PATH POINTER WORD", "Sets one value in a JSON file, keeping its comments, order and layout.")
{
    private static readonly FlagSwitch Parse = new("--parse");

    protected override Switch[] Switches => [Parse];

    protected override Traits Traits => Traits.ChangesFiles;

    public override void Validate(Step step)
    {
        _ = step.Words[1].Literal is { } pointer ? JsonEdit.ReadPointer(pointer) : null;
        _ = step.Has(Parse) && step.Words[2].Literal is { } json ? Parsed(json, step) : null;
    }

    public override void Check(Step step, Checker checker) => checker.Paths(step.Words[..2]);

    public override void Perform(Step step, Frame frame)
    {
        var (target, scope, word) = (Target.Of(step.Words[0], frame.CurrentScope), frame.BuildScope, step.Words[2]);

        // A value in a pointer is one name, even with a slash in it, as "@types/node" has.
        var pointer = frame.CurrentScope.Text(
            step.Words[1],
            step.Words[1].Text.IsOneHole ? null : value => value.Replace("~", "~0").Replace("/", "~1")
        );
        var path = JsonEdit.ReadPointer(pointer);
        frame.QueueChange(planner =>
        {
            var json = step.Has(Parse) ? Parsed(scope.Text(word), step) : JsonText.Of(word.Text.Evaluate(scope));
            planner.Edit(target, creates: true, $"json {pointer}\n{json}", file =>
            {
                var text = file.Text;
                var changed = new JsonEdit(new(file.Path, text), file.Ending).Set(path, json);
                if (changed != text)
                    file.Text = changed;
                return changed != text;
            });
        });
    }

    private static string Parsed(string json, Step step)
    {
        try
        {
            var tree = JsonTree.Read(new("value", json));
            return json[tree.Start..tree.End];
        }
        catch (SprkException wrong)
        {
            throw new SprkException(
                wrong.Fault with
                {
                    Place = step.Words[2].Place,
                    Hint = "put JSON that has double quotes inside single ones",
                }
            );
        }
    }
}
