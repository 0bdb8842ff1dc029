using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Running;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class TomlStep()
    : KeyedStep<TomlDocument>("@toml PATH POINTER [WORD]", "Sets or removes one value in a TOML file, keeping comments and layout.")
{
    protected override TomlDocument Parse(Source source, string lineEnding) => new(source, lineEnding);

    protected override void CheckWritten(WrittenValue value) => TomlValues.Read(value);

    protected override string FillBlock(HoleText block, Scope scope)
    {
        List<HeldValue> values = [];
        var marked = block.FillApart(scope, values);
        return TomlHoles.Fill(marked, values);
    }
}
