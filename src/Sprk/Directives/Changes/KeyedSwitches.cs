using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Syntax;

namespace Sprk.Directives;

/// <summary>The switches of the steps that edit a file by key.</summary>
internal static class KeyedSwitches
{
    public static readonly FlagSwitch Parse = new("--parse");
    public static readonly FlagSwitch Keep = new("--keep");
    public static readonly FlagSwitch Remove = new("--remove");

    public static KeyedAction ActionOf(Step step)
    {
        if (step.Has(Remove))
            return KeyedAction.Remove;
        return step.Has(Keep) ? KeyedAction.Keep : KeyedAction.Set;
    }

    /// <summary>Throws unless the step has exactly one of a word, a block and <c>--remove</c>.</summary>
    public static void Validate(Step step, bool hasWord)
    {
        step.AtMostOne(Keep, Remove);
        step.AtMostOne(Parse, Remove);
        var name = step.Directive.Name;
        var hasBlock = step.Content!.Place.Length > 0;
        if (step.Has(Remove) && (hasWord || hasBlock))
            throw new SprkException(Codes.Syntax, $"@{name} --remove takes no value", step.Place);
        if (hasWord && hasBlock)
            throw new SprkException(Codes.Syntax, $"@{name} takes a word or a block, not both", step.Content.Place);
        if (!step.Has(Remove) && !hasWord && !hasBlock)
            throw new SprkException(
                Codes.Syntax,
                $"@{name} needs WORD",
                step.Place,
                "give a word, indent a block, or add --remove"
            );
    }
}
