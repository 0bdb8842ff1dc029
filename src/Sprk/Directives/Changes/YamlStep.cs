using Sprk.Files;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class YamlStep()
    : KeyedStep("@yaml PATH POINTER [WORD]", "Sets or removes one value in a YAML file, keeping its comments and layout.")
{
    private static readonly ValueSwitch Document = new("--document", "WHICH");

    protected override Switch[] Switches => [.. base.Switches, Document];

    public override void Validate(Step step)
    {
        base.Validate(step);
        if (step[Document]?.Literal is { } choice)
            YamlChoice.Read(choice);
    }

    protected override KeyedFormat Format => KeyedFormat.Yaml;

    protected override void CheckWritten(WrittenValue value) => YamlReader.ReadValue(value.Text, value.Place);

    protected override string FillBlock(HoleText block, Scope scope)
    {
        List<HeldValue> values = [];
        return YamlHoles.Fill(block.FillApart(scope, values), values, block.Place);
    }

    protected override string? DocumentOf(Step step, Scope scope) => scope.TextOrNull(step[Document]);
}
