using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

/// <summary>A step that sets or removes the value at a pointer: <c>PATH POINTER [WORD]</c>, or a block in place of the word.</summary>
internal abstract class KeyedStep<TDocument>(string usage, string summary) : Directive(usage, summary)
    where TDocument : KeyedDocument
{
    public override Block Block => Block.Content;

    protected override Switch[] Switches => [KeyedSwitches.Parse, KeyedSwitches.Keep, KeyedSwitches.Remove];

    protected override Traits Traits => Traits.ChangesFiles | Traits.YieldsToHost;

    public override void Validate(Step step)
    {
        KeyedSwitches.Validate(step, hasWord: step.Words.Count > 2);
        if (step.Words[1].Literal is { } pointer)
            JsonEdit.ReadPointer(pointer);
        if (WrittenText(step)?.Literal is { } written)
            CheckWritten(new(written, WrittenText(step)!.Place));
    }

    public override void Check(Step step, Checker checker) => checker.Paths(step.Words[..2]);

    public override void Perform(Step step, Frame frame)
    {
        var target = Target.Of(step.Words[0], frame.CurrentScope);
        var scope = frame.BuildScope;

        // A hole that is only part of the pointer stands for one name, even if its value has a slash, as "@types/node" has.
        var pointer = frame.CurrentScope.Text(step.Words[1], step.Words[1].Text.IsOneHole ? null : EscapeName);
        var path = JsonEdit.ReadPointer(pointer);
        var action = KeyedSwitches.ActionOf(step);
        var documentChoice = DocumentOf(step, frame.CurrentScope);
        frame.QueueChange(planner =>
        {
            if (action == KeyedAction.Remove && planner.Find(target).Kind == Kind.None && planner.InterceptEdit is null)
                return;
            var edit = new KeyedEdit(path, action, ValueOf(step, scope))
            {
                Document = documentChoice,
                OnReplacingScalar = old => WarnOfText(step, old, scope),
            };
            planner.Edit(target, creates: action != KeyedAction.Remove, IdentityOf(pointer, edit), file =>
                file.EditAs(Parse, document => document.Apply(edit))
            );
        });
    }

    /// <summary>Parses a file, which may be empty, and throws its first fault.</summary>
    protected abstract TDocument Parse(Source source, string lineEnding);

    /// <summary>Throws unless the text is one value in this format.</summary>
    protected abstract void CheckWritten(WrittenValue value);

    /// <summary>Fills the holes of a block. A format quotes or escapes their values here, so that text stays text.</summary>
    protected virtual string FillBlock(HoleText block, Scope scope) => block.Fill(scope);

    /// <summary>Which document the step chooses, in a format whose files can have several.</summary>
    protected virtual string? DocumentOf(Step step, Scope scope) => null;

    /// <summary>What a record knows the edit by.</summary>
    protected virtual string IdentityOf(string pointer, KeyedEdit edit)
    {
        var verb = edit.Action switch
        {
            KeyedAction.Keep => " --keep",
            KeyedAction.Remove => " --remove",
            _ => "",
        };
        var value = edit.Value switch
        {
            PlainValue plain => JsonText.Of(plain.Value),
            WrittenValue written => written.Text,
            _ => "",
        };
        return $"{Name}{verb} {pointer}\n{value}";
    }

    private static string EscapeName(string name) => name.Replace("~", "~0").Replace("/", "~1");

    private static HoleText? WrittenText(Step step)
    {
        if (step.Content!.Place.Length > 0)
            return step.Content;
        return step.Has(KeyedSwitches.Parse) && step.Words.Count > 2 ? step.Words[2].Text : null;
    }

    private KeyedValue? ValueOf(Step step, Scope scope)
    {
        if (step.Content!.Place.Length > 0)
            return new WrittenValue(FillBlock(step.Content, scope), step.Content.Place);
        if (step.Words is not [_, _, var word])
            return null;
        return step.Has(KeyedSwitches.Parse) ? new WrittenValue(scope.Text(word), word.Place) : new PlainValue(word.Text.Evaluate(scope));
    }

    // Quotes show that the author means text.
    private static void WarnOfText(Step step, ValueKind old, Scope scope)
    {
        if (step.Has(KeyedSwitches.Parse) || step.Words is not [_, _, { IsQuoted: false } word])
            return;
        if (word.Text.Evaluate(scope) is not string text)
            return;
        var looksLikeOld = old == ValueKind.Boolean
            ? text is "true" or "false"
            : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        if (!looksLikeOld)
            return;
        var message = $"this replaces {(old == ValueKind.Boolean ? "a boolean" : "a number")} with the text \"{text}\"";
        scope.Run.Warn(new(Codes.TextForValue, message, word.Place, "add --parse to keep the type, or quote the word if you mean text"));
    }
}
