using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Checking;

/// <summary>
/// For a tool that reads <c>--dry-run</c> as a setting of its own, so that sprk holds nothing back: finds the file steps and
/// commands that run although that setting is on.
/// </summary>
internal sealed class DryRunGuards
{
    private readonly Tool tool;
    private readonly Option setting;

    // State whose value comes from the setting.
    private readonly HashSet<string> derivedNames = [];
    private readonly HashSet<Process> visited = [];
    private readonly List<Fault> warnings = [];

    private DryRunGuards(Tool tool, Option setting)
    {
        this.tool = tool;
        this.setting = setting;
    }

    public static List<Fault> Unguarded(Tool tool, Flags flags)
    {
        var setting = tool.Page.OptionOf("--dry-run");
        if (setting is not { HasWork: false, HasFaults: false } || flags.BuiltInOf(setting) is not null)
            return [];
        var guards = new DryRunGuards(tool, setting);
        guards.FindDerivedNames();

        // A hidden option is there for others to call, so it counts only where the call is unguarded.
        tool.Processes.FindAll(process => process is not Option { Hidden: true }).ForEach(guards.Visit);
        return guards.warnings;
    }

    private void FindDerivedNames()
    {
        int known;
        do
        {
            known = derivedNames.Count;
            foreach (var step in tool.AllSteps.Where(DependsOnSetting))
            {
                var setters = IsBranch(step) ? Step.Flatten([step]) : [step];
                derivedNames.UnionWith(setters.Select(setter => setter.Directive.StateSetBy(setter)).OfType<string>());
            }
        } while (derivedNames.Count > known);
    }

    private static bool IsBranch(Step step) => step.Directive.Has(Traits.IsBranch);

    private bool DependsOnSetting(Step step)
    {
        var script = step.Directive.ScriptOf(step);
        return SettingReads.InStep(step, setting)
            || step.Texts.Exists(text => Array.Exists(text.UsesIfValid, use => derivedNames.Contains(use.Name)))
            || (script is not null && derivedNames.Any(name => script.Reads(ScriptText.VariableOfValue(name))));
    }

    private void Visit(Process process)
    {
        if (!visited.Add(process))
            return;
        foreach (var need in (process as Option)?.WrittenNeeds ?? [])
            VisitOption(need.Flag);
        var commandsGetSetting = tool.Start.Concat(tool.Stages.Prep.SelectMany(prep => prep.Steps)).Any(PassesSettingOn);
        Visit(process.Steps, commandsGetSetting);
    }

    private void VisitOption(string flag)
    {
        if (tool.Page.OptionOf(flag) is { } option)
            Visit(option);
    }

    // An environment variable that depends on the setting passes it on to every command below.
    private bool PassesSettingOn(Step step) =>
        DependsOnSetting(step) && Step.Flatten([step]).Exists(inner => inner.Directive.Has(Traits.SetsEnvironment));

    private void Visit(List<Step> steps, bool commandsGetSetting)
    {
        foreach (var step in steps)
        {
            commandsGetSetting |= PassesSettingOn(step);
            VisitBlocks(step, commandsGetSetting);
            if (EndsDryRun(step))
                return;
            step.Directive.OptionsRunBy(step).ForEach(flag => VisitOption(flag.Plain));
            if (step.Directive.Has(Traits.ChangesFiles))
                Warn(step, "changes files");
            else if (step.Directive.Has(Traits.RunsCommand) && !commandsGetSetting && !DependsOnSetting(step))
                Warn(step, "runs");
        }
    }

    // Visits the blocks that a dry run can reach. A condition that reads the setting in some other way is taken for a guard.
    private void VisitBlocks(Step step, bool commandsGetSetting)
    {
        var hasSkippedWork = false;
        for (var branch = step; branch is not null; branch = branch.Else)
        {
            var isTaken = ConditionInDryRun(branch);
            if (isTaken == false)
            {
                hasSkippedWork |= HasWork(branch.Block);
                continue;
            }

            if (isTaken is null && IsBranch(branch) && DependsOnSetting(branch))
                return;

            // A command that stands in for the work of another branch is a preview, such as "git push --dry-run".
            var isPreview = hasSkippedWork || (isTaken == true && branch.Else is { } other && HasWork([other]));
            Visit(branch.Block, commandsGetSetting || isPreview);
            if (isTaken == true)
                return;
        }
    }

    private bool EndsDryRun(Step step)
    {
        if (!IsBranch(step) || !DependsOnSetting(step))
            return false;
        var taken = ConditionInDryRun(step) == false ? step.Else : step;
        return taken is not null && taken.Block.Exists(inner => inner.Directive.Has(Traits.StopsRun));
    }

    // Null unless the condition is only the setting or its negation.
    private bool? ConditionInDryRun(Step branch)
    {
        if (!IsBranch(branch) || branch.Rest?.Pieces is not [{ Kind: PieceKind.Hole } hole])
            return null;
        var condition = string.Concat(hole.Text.Where(character => character is not (' ' or '\t' or '(' or ')')));
        var name = "options." + setting.Member;
        if (condition == name || condition == name + "==true")
            return true;
        if (condition == "!" + name || condition == name + "==false")
            return false;
        return null;
    }

    private static bool HasWork(List<Step> steps) =>
        Step.Flatten(steps)
            .Exists(step =>
                step.Directive.Has(Traits.ChangesFiles)
                || step.Directive.Has(Traits.RunsCommand)
                || step.Directive.OptionsRunBy(step).Count > 0
            );

    private void Warn(Step step, string verb) =>
        warnings.Add(
            new(
                Codes.UnguardedStep,
                $"this @{step.Directive.Name} {verb} under --dry-run too, since the tool has that option as a setting of its own",
                step.Place,
                "put it under '@if !options.dry_run'; or read that setting nowhere, to get the built-in dry run"
            )
        );
}
