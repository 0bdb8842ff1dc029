using Sprk.Arguments;
using Sprk.Loading;
using Sprk.Model;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class UseDirective() : Directive("@use TOOL --word...", "Places options of another tool here, with what they need.")
{
    protected override Traits Traits => Traits.AddsToPage;

    public override Where Where => Where.Tool;

    public override void Validate(Step step) => NeedFlags(step.Words.Skip(1));

    public override void Declare(Step step, ToolBuilder builder)
    {
        var other = builder.Borrow(step.Words[0]);
        var options = step.Words[1..].ConvertAll(flag => other.Page.OptionOf(flag.Plain, flag.Place));
        options.ForEach(option => builder.Add(Borrowed(option, other)));
        Inheritance.Join(builder.Tool.Lead, other.Lead.Where(pool => options.Exists(option => option.Pool == pool)));
        foreach (var set in other.Choices.Values)
            builder.Tool.Add(set);

        // What the tool defines itself, even further down, comes first.
        builder.Later.Add(() =>
        {
            Inheritance.ShareValues(builder.Tool, other, overrides: false);
            builder.Tool.BorrowedNames.UnionWith(StateNames.Of(other));
            options.ForEach(option => BringNeeds(option, builder.Tool, other));
        });
    }

    // The other tool's environment goes with its options, and reaches no others.
    private static Option Borrowed(Option option, Tool other)
    {
        var environment = other.Start.FindAll(step => step.Directive.Has(Traits.SetsEnvironment));
        if (environment.Count == 0 || !option.HasWork)
            return option;
        var copy = (Option)option.Copy();
        copy.Steps = [.. environment, .. option.Steps];
        return copy;
    }

    private static void BringNeeds(Process process, Tool tool, Tool other)
    {
        var steps = Step.Flatten([.. process.Steps, .. (process as Option)?.Declarations ?? []]);
        foreach (var name in steps.Select(step => step.Directive.TemplateOf(step)).OfType<string>())
        {
            if (tool.Templates.ContainsKey(name) || !other.Templates.TryGetValue(name, out var template))
                continue;
            tool.Add(template);
            template.Calls.ToList().ForEach(call => BringNeeds(call, tool, other));
        }

        foreach (
            var pooled in other
                .Page.OfType<Process>()
                .Where(one => one is not Option && process.Pool is not null && one.Pool == process.Pool)
        )
        {
            // A tool that is both extended and used has its processes twice, from the same lines.
            if (
                tool
                    .Page.OfType<Process>()
                    .Any(own => own == pooled || (!pooled.HasCall && own.Place.Source is not null && own.Place == pooled.Place))
            )
                continue;
            tool.Page.Add(pooled);
            BringNeeds(pooled, tool, other);
        }

        tool.Start.InsertRange(
            0,
            other
                .Start.Where(start =>
                    start.Directive.StateSetBy(start) is { } name
                    && !tool.Start.Exists(own => own.Directive.StateSetBy(own) == name)
                    && name != "name"
                )
                .ToList()
        );
        var flags = steps.SelectMany(step => step.Directive.OptionsRunBy(step)).Select(word => word.Literal).ToList();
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
            var hidden = (Option)Borrowed(needed, other).Copy();
            (hidden.Hidden, hidden.HasLostLetter) = (true, tool.Page.Find("-" + needed.Letter) is not null);
            tool.Page.Add(hidden);
            BringNeeds(needed, tool, other);
        }
    }
}
