using Sprk.Diagnostics;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class ScriptStep()
    : ShellTextStep("@script [PROGRAM WORD...]", "Runs its block with PROGRAM, the program of its #! line or of @shell, or sh -eu.")
{
    public override Block Block => Block.Verbatim;

    public override bool HasSwitchesFirst => true;

    public override void Validate(Step step)
    {
        if (step.Content!.Place.Length == 0)
            throw new SprkException(
                Codes.Syntax,
                "@script needs a block",
                step.Place,
                "indent the script under it, or use @sh for one line"
            );
    }
}
