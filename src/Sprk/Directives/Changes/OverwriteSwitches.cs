using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

/// <summary>The switches that say what happens when a different file is in the way.</summary>
internal static class OverwriteSwitches
{
    public static readonly FlagSwitch Keep = new("--keep");
    public static readonly FlagSwitch Over = new("--over");

    public static void Validate(Step step) => step.AtMostOne(Keep, Over);

    public static Overwrite Read(Step step)
    {
        if (step.Has(Keep))
            return Overwrite.Keep;
        return step.Has(Over) ? Overwrite.Over : Overwrite.Ask;
    }
}
