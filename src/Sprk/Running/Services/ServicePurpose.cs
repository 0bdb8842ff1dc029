using Sprk.Model;
using Sprk.Syntax;

namespace Sprk.Running;

/// <summary>
/// Tells whether a run is for its services, and so waits for Ctrl-C. It goes by what the options say, so that a test that
/// happens to be skipped does not leave a run hanging.
/// </summary>
internal static class ServicePurpose
{
    private const Traits Work = Traits.RunsCommand | Traits.ReadsProgram | Traits.ChangesFiles;

    public static bool IsToServe(Run run) =>
        run.Request.Actions.FindLast(use => use.Option.HasWork) is { } last && EndsWithService(last.Option, run.Tool);

    private static bool EndsWithService(Option option, Tool tool)
    {
        if (option.IsService)
            return true;
        if (option.HasCall || option.HasItems)
            return false;
        bool Serves(string flag) => tool.OwnerOf(option).FindOption(flag) is { } other && EndsWithService(other, tool);
        var steps = Step.Flatten(option.Steps);
        var lastWork = steps.FindLast(step => step.Directive.Has(Work) || step.Directive.OptionsRunBy(step).Count > 0);
        if (lastWork is not null)
            return lastWork.Directive.OptionsRunBy(lastWork).Exists(flag => Serves(flag.Plain));
        var needs = option.AllNeeds;
        if (option.Parallel)
            return needs.Exists(need => Serves(need.Flag));
        return needs is [.., var lastNeed] && Serves(lastNeed.Flag);
    }
}
