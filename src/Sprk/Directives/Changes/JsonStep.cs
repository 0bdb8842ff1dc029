using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class JsonStep()
    : KeyedStep<JsonFile>(
        "@json PATH POINTER [WORD]",
        "Sets or removes one value in a JSON file, keeping its comments, order and layout."
    )
{
    // Release 2.0.0 had this step with no block: no host can take its name, and what is indented under its WORD is not its own.
    protected override Traits Traits => Traits.ChangesFiles;

    public override bool HasBlockOnlyForLastWord => true;

    protected override JsonFile Parse(Source source, string lineEnding) => new(source, lineEnding);

    protected override void CheckWritten(WrittenValue value) => JsonFile.TextOf(value);

    protected override string FillBlock(HoleText block, Scope scope) => JsonBlock.Fill(block, scope);

    // Records hold the hash of a written value without the blanks and comments around it.
    protected override string IdentityOf(string pointer, KeyedEdit edit)
    {
        var value = edit.Value is WrittenValue written ? written with { Text = JsonFile.TextOf(written) } : edit.Value;
        return base.IdentityOf(pointer, edit with { Value = value });
    }
}
