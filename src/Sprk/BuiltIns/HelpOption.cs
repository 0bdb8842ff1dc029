using Sprk.Arguments;
using Sprk.Checking;
using Sprk.Help;
using Sprk.Model;
using Sprk.Running;
using Sprk.Surroundings;

namespace Sprk.BuiltIns;

/// <summary>What <c>--help</c> prints: the page, one option's own help, or either as JSON. No step runs for it.</summary>
internal sealed class HelpOption(Flags flags, RunHooks hooks, Reporter reporter)
{
    private Tool Tool => flags.Tool;

    private string Command => hooks.CommandOf(Tool);

    private Symbols Symbols => field ??= new(Tool, hooks.StoredSnippets);

    private Dictionary<Option, string> Descriptions =>
        field ??= new PageFiller(hooks, reporter)
            .Lines(Tool, hooks.VersionOf(Tool))
            .Where(line => line.Option is not null)
            .ToDictionary(line => line.Option!, line => line.Text);

    public string TextFor(CommandLine line)
    {
        var topic = line.Modules?.Open is null ? line.HelpTopic : null;
        if (line.Modules?.Fault is { } unknownInModule)
            throw new SprkException(unknownInModule);
        var module = line.Modules?.Open ?? topic?.Process.Module;
        if (module is not null && module.Tool != Tool)
            return new HelpOption(new(module.Tool, flags.BuiltIns), hooks, reporter).TextFor(line);
        if (topic is null && line.HasHelpWord && line.Fault is { } unknownTopic)
            throw new SprkException(unknownTopic);
        if (line.Options is { WantsHelp: true, PrintsJson: true })
            return Listing(topic);
        return topic is null ? new PageFiller(hooks, reporter).Text(Tool, hooks.VersionOf(Tool)) : PageOf(topic);
    }

    private string Listing(OptionUse? topic)
    {
        var shown = Tool.Page.Options.FindAll(option => !option.Hidden);
        var facts = topic is null ? shown.ConvertAll(option => FactsOf(option, flags.BuiltInOf(option))) : [FactsOf(topic)];
        return hooks.Environment.Output.Plain(new ToolListing(Tool, Command, Describe).Of(facts));
    }

    private string PageOf(OptionUse topic)
    {
        var output = hooks.Environment.Output;
        var lines = new OptionPage(Tool, Command, Describe).Of(FactsOf(topic));
        return new PageView(output.Width, output.HasColour).Show(lines);
    }

    // The page leaves out hidden options and most built-ins, so theirs is the text as written.
    private string Describe(Option option) => Descriptions.GetValueOrDefault(option) ?? option.Info ?? "";

    private OptionFacts FactsOf(OptionUse use) => FactsOf(use.PageLine ?? use.Option, use.BuiltIn);

    private OptionFacts FactsOf(Option option, BuiltIn? builtIn)
    {
        if (builtIn is not null || option.IsSetting)
            return new(option, [], []) { BuiltIn = builtIn };
        var reach = new RunReach(Symbols, () => hooks.Environment.Home, [option], readsTemplates: true);
        var questions = reach
            .Steps.Where(step => step.Directive.PromptOf(step) is not null)
            .Select(step => ValueFacts.Of(step, Tool))
            .DistinctBy(question => question.Name);
        var settings = Tool.Page.Options.FindAll(other => other is { IsSetting: true, Hidden: false } && reach.Names(other));
        return new(option, [.. questions], settings);
    }
}
