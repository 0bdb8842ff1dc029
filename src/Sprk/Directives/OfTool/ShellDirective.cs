using Sprk.Loading;
using Sprk.Syntax;

namespace Sprk.Directives;

/// <summary>Read before all other lines, by <see cref="SectionReader"/>, since it changes how they are read.</summary>
internal sealed class ShellDirective()
    : Directive("@shell [PROGRAM WORD...]", "Names what runs @sh and a plain @script. With --fill, their holes are filled.")
{
    public override Where Where => Where.Tool | Where.Option;

    public override bool HasSwitchesFirst => true;

    protected override Traits Traits => Traits.SetsShell | Traits.YieldsToHost;

    protected override Switch[] Switches => [FlagSwitch.Fill];

    public override void Validate(Step step) => RequirePlainWords(step.Words);
}
