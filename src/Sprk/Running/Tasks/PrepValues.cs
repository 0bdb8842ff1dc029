using Sprk.Model;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>Tells which holes read what the <c>@prep</c> blocks set, and so must wait for them.</summary>
internal static class PrepValues
{
    public static bool AreReadByNeeds(Tool tool) =>
        tool.Stages.Prep.Count > 0
        && tool.Page.Options.Exists(option => NeedsReadThem(option, tool));

    public static bool Sets(NameUse use, Tool tool) =>
        tool.Stages.Prep.Exists(prep => Step.Flatten(prep.Steps).Exists(step => Sets(step, use)));

    private static bool NeedsReadThem(Option option, Tool tool)
    {
        var words = option.AllNeeds
            .SelectMany(need => need.Words)
            .Select(word => word.Text)
            .Where(text => text.HasHoles)
            .ToList();

        // A word may also read an argument whose default comes from prep.
        var texts = words.Count == 0 ? words : words.Concat(option.Declarations.SelectMany(step => step.Texts));
        return texts.SelectMany(text => text.UsesIfValid).Any(use => Sets(use, tool));
    }

    private static bool Sets(Step step, NameUse use) =>
        step.Directive.StateSetBy(step) == use.Name || (use.Name == "env" && step.Directive.Has(Traits.SetsEnvironment));
}
