using Sprk.Model;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Help;

/// <summary>A tool's options as JSON, for editors and scripts.</summary>
/// <param name="tool">The tool.</param>
/// <param name="command">What users type to run it.</param>
/// <param name="describe">Gives an option's description, with the holes filled.</param>
internal sealed class ToolListing(Tool tool, string command, Func<Option, string> describe)
{
    private const int Format = 1;

    public string Of(List<OptionFacts> options) =>
        JsonText.Indented(
            new OrderedDictionary<string, object?>
            {
                ["format"] = Format,
                ["tool"] = tool.Name,
                ["command"] = command,
                ["version"] = tool.Version,
                ["default"] = tool.DefaultCommand?.Words.ConvertAll(word => word.Plain),
                ["options"] = options.ConvertAll(OfOption),
                ["modules"] = tool.Page.OfKind<Module>().ConvertAll(module => module.Name),
            }
        );

    private static string KindOf(OptionFacts facts)
    {
        if (facts.BuiltIn is not null)
            return "built-in";
        return facts.Option.IsSetting ? "setting" : "task";
    }

    private static OrderedDictionary<string, object?> OfValue(ValueFacts value) =>
        new()
        {
            ["name"] = value.Name,
            ["type"] = value.Rules.Type.ToString().ToLowerInvariant(),
            ["choices"] = value.Choices?.ToList(),
            ["many"] = value.Rules.Many,
            ["match"] = value.Pattern,
            ["default"] = value.Default,
            ["prompt"] = value.Prompt,
            ["secret"] = value.Rules.Secret,
        };

    private OrderedDictionary<string, object?> OfOption(OptionFacts facts)
    {
        var option = facts.Option;
        var place = option.Place;
        var isInFile = place.Source?.IsFile == true;
        return new()
        {
            ["flag"] = option.Flag,
            ["flags"] = option.Spellings,
            ["kind"] = KindOf(facts),
            ["description"] = describe(option),
            ["arguments"] = facts.Taker.Head.Arguments.ConvertAll(argument => OfArgument(argument, facts.Taker)),
            ["questions"] = facts.Questions.ConvertAll(OfValue),
            ["needs"] = option.AllNeeds.ConvertAll(OfNeed),
            ["settings"] = facts.Settings.ConvertAll(setting => setting.Flag),
            ["file"] = isInFile ? place.Source!.Path : null,
            ["line"] = isInFile ? place.Line : null,
        };
    }

    private OrderedDictionary<string, object?> OfArgument(Argument argument, Option option)
    {
        var rules = option.RulesOf(argument);
        var members = OfValue(ValueFacts.Of(argument, option, tool));
        members["label"] = argument.Label;
        members["required"] = !argument.IsOptional && !rules.MayBeMissing;
        members["list"] = argument.IsList;
        members["rest"] = rules.Rest;
        return members;
    }

    private OrderedDictionary<string, object?> OfNeed(Need need) =>
        new()
        {
            ["flag"] = tool.Page.OptionOf(need.Flag)?.Flag ?? need.Flag,
            ["words"] = need.Words.Select(ValueFacts.Written).ToList(),
        };
}
