using Sprk.Files;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class JsonStep()
    : KeyedStep(
        "@json PATH POINTER [WORD]",
        "Sets or removes one value in a JSON file, keeping its comments, order and layout."
    )
{
    // Release 2.0.0 had this step with no block: no host can take its name, and what is indented under its WORD is not its own.
    protected override Traits Traits => Traits.ChangesFiles;

    public override bool HasBlockOnlyForLastWord => true;

    protected override KeyedFormat Format => KeyedFormat.Json;

    protected override void CheckWritten(WrittenValue value) => JsonFile.TextOf(value);

    protected override string FillBlock(HoleText block, Scope scope) => JsonBlock.Fill(block, scope);
}
