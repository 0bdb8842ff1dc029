using Sprk.Files;
using Sprk.Running;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class TomlStep()
    : KeyedStep("@toml PATH POINTER [WORD]", "Sets or removes one value in a TOML file, keeping comments and layout.")
{
    protected override KeyedFormat Format => KeyedFormat.Toml;

    protected override void CheckWritten(WrittenValue value) => TomlValues.Read(value);

    protected override string FillBlock(HoleText block, Scope scope)
    {
        List<HeldValue> values = [];
        var marked = block.FillApart(scope, values);
        return TomlHoles.Fill(marked, values);
    }
}
