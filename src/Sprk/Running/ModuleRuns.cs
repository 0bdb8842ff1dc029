using Sprk.Arguments;
using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Model;

namespace Sprk.Running;

/// <summary>
/// Gives each module in use a <see cref="Run"/> of its own. That keeps its state, variables, settings and templates apart,
/// while all of them share one graph of tasks, one build and one journal.
/// </summary>
internal sealed class ModuleRuns(Run top)
{
    private readonly Dictionary<Module, Run> runs = [];
    private readonly List<Process> allCalled = [];

    public bool IsEmpty => runs.Count == 0;

    public Run RunOf(Module module)
    {
        if (module.Tool == top.Tool)
            return top;
        if (!runs.TryGetValue(module, out var run))
        {
            run = top.ForModule(module.Tool);
            runs[module] = run;
        }

        return run;
    }

    /// <summary>Checks what these options of modules will use, and returns the runs of all modules that they reach.</summary>
    public List<Run> Check(List<Process> called)
    {
        if (top.Inputs is not LiveInputs)
            throw RecordError(called[0].Module!.Place);
        List<Run> reached = [];

        // A module can call only into those below it, so by its turn all that call into it have been checked.
        while (called.MinBy(process => process.Module!.Depth)?.Module is { } module)
        {
            var own = called.FindAll(process => process.Module == module);
            called.RemoveAll(own.Contains);
            allCalled.AddRange(own);
            var run = RunOf(module);
            Checker.ForRun(run.Symbols, () => top.Environment.Home, own, called).ForEach(run.Warn);
            reached.Add(run);
        }

        return reached;
    }

    /// <summary>A use for each option of a module that the check has found a call to.</summary>
    public IEnumerable<OptionUse> CallsInto(Module module) =>
        allCalled.Where(process => process.Module == module).Select(process => new OptionUse(process) { AddedAt = module.Place });

    /// <summary>A replay has one tool and one root, so it could not repeat such a run.</summary>
    public static SprkException RecordError(SourceRange place) =>
        new(Codes.Failed, "a run that uses a module cannot be recorded or refreshed", place, "borrow the options with @use");
}
