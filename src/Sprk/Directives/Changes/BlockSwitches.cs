using Sprk.Files;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

/// <summary>The switches with which <c>@append</c> and <c>@insert</c> keep their content between markers.</summary>
internal static class BlockSwitches
{
    public static readonly ValueSwitch Id = new("--block", "ID");
    public static readonly ValueSwitch Comment = new("--comment", "WORD");

    public static void Validate(Step step)
    {
        step.OnlyWith(step.Has(Id), "--block", Comment);
        if (step[Comment] is { Literal: { } sign } word)
            CommentStyle.Parse(sign, word.Place);
    }

    /// <summary>The step's block, or null if it has none.</summary>
    public static MarkedBlock? Read(Step step, Scope scope)
    {
        if (step[Id] is not { } word)
            return null;
        var id = TextEdits.RequireBlockId(scope.Text(word), word.Place);
        return new(id, step[Comment] is { } sign ? CommentStyle.Parse(scope.Text(sign), sign.Place) : null);
    }
}
