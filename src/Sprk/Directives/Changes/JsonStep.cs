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
        if (step.Words[1].Literal is { } pointer)
            JsonEdit.ReadPointer(pointer);
        if (step.Has(Parse) && step.Words[2].Literal is { } json)
            ParseValue(json, step);
    }

    public override void Check(Step step, Checker checker) => checker.Paths(step.Words[..2]);

    public override void Perform(Step step, Frame frame)
    {
        var target = Target.Of(step.Words[0], frame.CurrentScope);
        var buildScope = frame.BuildScope;
        var pointerWord = step.Words[1];
        var valueWord = step.Words[2];

        // A hole that is only part of the pointer stands for one name, even if its value has a slash, as "@types/node" has.
        var pointer = frame.CurrentScope.Text(pointerWord, pointerWord.Text.IsOneHole ? null : EscapeName);
        var path = JsonEdit.ReadPointer(pointer);
        frame.QueueChange(planner =>
        {
            var json = step.Has(Parse)
                ? ParseValue(buildScope.Text(valueWord), step)
                : JsonText.Of(valueWord.Text.Evaluate(buildScope));
            planner.Edit(target, creates: true, $"json {pointer}\n{json}", file =>
            {
                var before = file.Text;
                var after = new JsonEdit(new(file.Path, before), file.Ending).Set(path, json);
                if (after == before)
                    return false;
                file.Text = after;
                return true;
            });
        });
    }

    private static string EscapeName(string name) => name.Replace("~", "~0").Replace("/", "~1");

    /// <summary>Checks that the text is JSON, and gives the value without what surrounds it.</summary>
    private static string ParseValue(string json, Step step)
    {
        try
        {
            var tree = JsonTree.Read(new("value", json));
            return json[tree.Start..tree.End];
        }
        catch (SprkException failure)
        {
            var hint = "put JSON that has double quotes inside single ones";
            throw new SprkException(failure.Fault with { Place = step.Words[2].Place, Hint = hint });
        }
    }
}
