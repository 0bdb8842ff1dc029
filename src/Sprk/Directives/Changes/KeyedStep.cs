using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

/// <summary>
/// A step that sets or removes the value at a pointer: <c>PATH POINTER [WORD]</c>, or a block in place of the word.
/// </summary>
internal abstract class KeyedStep(string usage, string summary) : Directive(usage, summary)
{
    public override Block Block => Block.Content;

    protected override Switch[] Switches => [KeyedSwitches.Parse, KeyedSwitches.Keep, KeyedSwitches.Remove];

    protected override Traits Traits => Traits.ChangesFiles | Traits.YieldsToHost;

    protected abstract KeyedFormat Format { get; }

    public override void Validate(Step step)
    {
        KeyedSwitches.Validate(step, hasWord: step.Words.Count > 2);
        if (step.Words[1].Literal is { } pointer)
            JsonPointer.Read(pointer);
        if (WrittenText(step)?.Literal is { } written)
            CheckWritten(new(written, WrittenText(step)!.Place));
    }

    public override void Check(Step step, Checker checker) => checker.Paths(step.Words[..2]);

    public override void Perform(Step step, Frame frame)
    {
        var target = Target.Of(step.Words[0], frame.CurrentScope);
        var scope = frame.BuildScope;
        var pointer = PointerOf(step.Words[1], frame.CurrentScope);
        var path = JsonPointer.Read(pointer);
        var action = KeyedSwitches.ActionOf(step);
        var documentChoice = DocumentOf(step, frame.CurrentScope);
        frame.QueueChange(planner =>
        {
            var value = ValueOf(step, scope);
            var edit = new KeyedEdit(path, action, value)
            {
                Document = documentChoice,
                OnReplacingScalar = old => WarnOfText(step, value, old, scope.Run),
            };
            Format.Plan(planner, target, pointer, edit);
        });
    }

    /// <summary>Throws unless the text is one value in this format.</summary>
    protected abstract void CheckWritten(WrittenValue value);

    /// <summary>Fills the holes of a block. A format quotes or escapes their values here, so that text stays text.</summary>
    protected virtual string FillBlock(HoleText block, Scope scope) => block.Fill(scope);

    /// <summary>Which document the step chooses, in a format whose files can have several.</summary>
    protected virtual string? DocumentOf(Step step, Scope scope) => null;

    // A hole that is only part of the pointer stands for one name, even if its value has a slash, as "@types/node" has.
    private static string PointerOf(Word word, Scope scope)
    {
        var hasEscapeFilter = word.Text.Pieces.Exists(piece => piece.Kind == PieceKind.Hole && EndsInEscapeFilter(piece.Text));
        if (word.Text.IsOneHole || !hasEscapeFilter)
            return scope.Text(word, word.Text.IsOneHole ? null : JsonPointer.Escape);

        // What the filter has escaped is not escaped again.
        List<HeldValue> values = [];
        var literals = word.Text.FillApart(scope, values).Split(HeldValue.Mark);
        var pointer = new StringBuilder(literals[0]);
        foreach (var (held, literal) in values.Zip(literals[1..]))
        {
            var name = Values.Text(held.Value);
            pointer.Append(EndsInEscapeFilter(held.Place.Text) ? name : JsonPointer.Escape(name)).Append(literal);
        }

        return pointer.ToString();
    }

    private static bool EndsInEscapeFilter(string hole) =>
        hole.Split('|') is [_, .., var last] && last.TrimStart().StartsWith("escape_pointer", StringComparison.Ordinal);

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
        if (step.Has(KeyedSwitches.Parse))
            return new WrittenValue(scope.Text(word), word.Place);
        return new PlainValue(word.Text.Evaluate(scope));
    }

    // Quotes show that the author means text.
    private static void WarnOfText(Step step, KeyedValue? value, ValueKind old, Run run)
    {
        if (value is not PlainValue { Value: string text } || step.Words is not [_, _, { IsQuoted: false } word])
            return;
        var isBoolean = old == ValueKind.Boolean;
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        var looksLikeOld = isBoolean ? text is "true" or "false" : isNumber && double.IsFinite(number);
        if (!looksLikeOld)
            return;

        // The message leaves the value out, so that a step in a loop warns once.
        var message = $"this replaces {(isBoolean ? "a boolean" : "a number")} with text";
        run.Warn(new(Codes.TextForValue, message, word.Place, "add --parse to keep the type, or quote the word if you mean text"));
    }
}
