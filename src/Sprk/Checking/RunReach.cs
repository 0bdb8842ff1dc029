using Sprk.Model;
using Sprk.Syntax;

namespace Sprk.Checking;

/// <summary>
/// All that a run of some options could come to, whichever branches it takes: what they need and do, the processes of their
/// pools, and the tool's own stages.
/// </summary>
internal sealed class RunReach
{
    private readonly Checker checker;

    /// <param name="symbols">The tool and its names.</param>
    /// <param name="findUserHome">Gives the folder that <c>~/</c> stands for.</param>
    /// <param name="typed">The options of the run.</param>
    /// <param name="readsTemplates">Whether the files that steps copy are read too, which is slow.</param>
    public RunReach(Symbols symbols, Func<string> findUserHome, List<Process> typed, bool readsTemplates)
    {
        var tool = symbols.Tool;
        checker = new(symbols, findUserHome, readsTemplates);

        // A template whose list is not empty at the start is used even if no step adds to that list.
        foreach (var template in tool.Templates.Values)
        {
            if (template.Lists.Values.Any(list => list.Count > 0))
                checker.Reach(template);
        }

        checker.Check([.. tool.Stages.Prep, .. typed, .. tool.Stages.Wait, .. tool.Stages.Tidy]);
        Steps = Step.Flatten(tool.Start);
        foreach (var process in checker.Reached)
        {
            Step.Flatten(process.Steps, Steps);
            if (process is Option option)
                Step.Flatten(option.Declarations, Steps);
        }
    }

    public List<Step> Steps { get; }

    /// <summary>Whether it has code or text that sprk cannot see into, and that has every setting at hand.</summary>
    public bool MayReadAnySetting => HasUnseenReads || Steps.Exists(step => step.Directive.MayReadAnySetting(step));

    /// <summary>Whether it may ask for a setting by name where <see cref="Names"/> cannot see that.</summary>
    public bool HasUnseenReads =>
        checker.Tool.Batches.Count > 0
        || checker.Reached.Any(process => process.HasCall || process.HasItems)
        || checker.Faults.Exists(fault => !fault.IsWarning)
        || checker.HasUnseenSource;

    /// <summary>Whether a hole, a script or a need names the setting.</summary>
    public bool Names(Option setting) => checker.UsedOptions.Contains(setting);
}
