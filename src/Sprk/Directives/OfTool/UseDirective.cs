using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Loading;
using Sprk.Model;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class UseDirective() : Directive("@use TOOL --word...", "Places options of another tool here, with what they need.")
{
    protected override Traits Traits => Traits.AddsToPage;

    public override Where Where => Where.Tool;

    public override void Validate(Step step) => RequireFlags(step.Words.Skip(1));

    public override void Declare(Step step, ToolBuilder builder)
    {
        var other = builder.Borrow(step.Words[0]);
        var options = step.Words[1..].ConvertAll(flag => other.Page.OptionOf(flag.Plain, flag.Place));
        options.ForEach(option => builder.Add(WithEnvironment(option, other)));
        Inheritance.Join(builder.Tool.Lead, other.Lead.Where(pool => options.Exists(option => option.Pool == pool)));
        foreach (var set in other.Choices.Values)
            builder.Tool.Add(set);

        // This waits until the whole tool is read, since the tool's own definitions win, even those below this line.
        builder.DeferredActions.Add(() =>
        {
            Inheritance.ShareValues(builder.Tool, other, overrides: false);
            builder.Tool.BorrowedNames.UnionWith(StateNames.Of(other));
            options.ForEach(option => BringNeeds(option, builder.Tool, other));
        });
    }

    // The other tool's environment goes with its options, and reaches no others.
    private static Option WithEnvironment(Option option, Tool other)
    {
        var environment = other.Start.FindAll(step => step.Directive.Has(Traits.SetsEnvironment));
        if (environment.Count == 0 || !option.HasWork)
            return option;
        var copy = (Option)option.Copy();
        copy.Steps = [.. environment, .. option.Steps];
        return copy;
    }

    /// <summary>Copies into <paramref name="tool"/> whatever the process depends on in <paramref name="other"/>.</summary>
    private static void BringNeeds(Process process, Tool tool, Tool other)
    {
        var declarations = (process as Option)?.Declarations ?? [];
        var steps = Step.Flatten([.. process.Steps, .. declarations]);
        BringTemplates(steps, tool, other);
        BringPoolProcesses(process, tool, other);
        BringState(tool, other);
        BringOptions(process, steps, tool, other);
    }

    private static void BringTemplates(List<Step> steps, Tool tool, Tool other)
    {
        foreach (var name in steps.Select(step => step.Directive.TemplateOf(step)).OfType<string>())
        {
            if (tool.Templates.ContainsKey(name) || !other.Templates.TryGetValue(name, out var template))
                continue;
            tool.Add(template);
            foreach (var call in template.Calls.ToList())
                BringNeeds(call, tool, other);
        }
    }

    private static void BringPoolProcesses(Process process, Tool tool, Tool other)
    {
        if (process.Pool is null)
            return;
        foreach (var pooled in other.Page.OfType<Process>().Where(one => one is not Option && one.Pool == process.Pool))
        {
            // A tool that is both extended and used has its processes twice, from the same lines.
            bool IsFromSameLines(Process own) => !pooled.HasCall && own.Place.Source is not null && own.Place == pooled.Place;
            if (tool.Page.OfType<Process>().Any(own => own == pooled || IsFromSameLines(own)))
                continue;
            tool.Page.Add(pooled);
            BringNeeds(pooled, tool, other);
        }
    }

    private static void BringState(Tool tool, Tool other)
    {
        bool SetsMissingState(Step step) =>
            step.Directive.StateSetBy(step) is { } name
            && !tool.Start.Exists(own => own.Directive.StateSetBy(own) == name)
            && name != "name";

        // A program runs with the variables that are set above it in its own tool.
        Step Borrowed(Step step)
        {
            if (!step.Directive.Has(Traits.ReadsProgram))
                return step;
            var above = other.Start[..other.Start.IndexOf(step)];
            return step.WithEnvironment(above.FindAll(line => line.Directive.Has(Traits.SetsEnvironment)));
        }

        tool.Start.InsertRange(0, other.Start.FindAll(SetsMissingState).ConvertAll(Borrowed));
    }

    // The name would mean nothing in the tool that borrows it, or a module of another folder.
    private static void RefuseCallIntoModule(Word word, Tool tool, Tool other)
    {
        if (word.Literal is not { } flag || other.ModuleEnteredBy(flag) is not { } module)
            return;
        var message = $"@use cannot bring along the module '{module.FullName}', which this line needs";
        tool.Faults.Add(new(Codes.UnknownOption, message, word.Place, "take the whole tool with @extends"));
    }

    /// <summary>Adds, as hidden options, those that the steps run or read as settings.</summary>
    private static void BringOptions(Process process, List<Step> steps, Tool tool, Tool other)
    {
        var flags = steps.SelectMany(step => step.Directive.OptionsRunBy(step)).Select(word => word.Literal).ToList();
        flags.AddRange(steps.SelectMany(step => step.Directive.SettingsGivenBy(step)).Select(word => word.Literal));
        foreach (var word in steps.SelectMany(step => step.Directive.OptionsRunBy(step)))
            RefuseCallIntoModule(word, tool, other);
        var isCopying = steps.Exists(step => step.Directive.SourceOf(step) is not null);
        bool IsSetting(Option option) =>
            SettingReads.InProcess(process, option)
            || steps.Exists(step => step.Directive.ScriptOf(step)?.Mentions(ScriptText.VariableOfSetting(option.Member)) == true)
            || (isCopying && TemplateSettings.IsRead(option, process));
        foreach (var needed in other.Page.Options.Where(option => tool.Page.Find(option.Flag) is null))
        {
            var isCalled = flags.Exists(flag => flag is not null && other.Page.Find(flag) == needed);
            if (!isCalled && !IsSetting(needed))
                continue;
            var hidden = (Option)WithEnvironment(needed, other).Copy();
            hidden.Hidden = true;
            hidden.IsLetterTaken = tool.Page.Find("-" + needed.Letter) is not null;
            hidden.OtherWords = Array.FindAll(needed.OtherWords, word => tool.Page.Find("--" + word) is null);
            tool.Page.Add(hidden);
            BringNeeds(needed, tool, other);
        }
    }
}
