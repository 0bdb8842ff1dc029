using Sprk.Arguments;
using Sprk.Model;
using Sprk.Syntax;

namespace Sprk.Help;

/// <summary>What help says of an argument or a question. A rule that has holes is given as it is written.</summary>
/// <param name="Name">Its name in holes and for <c>--answer</c>.</param>
/// <param name="Rules">Its rules.</param>
/// <param name="Prompt">The question that asks for it, if one does.</param>
/// <param name="Choices">The values that it can have, if those are known before a run.</param>
internal sealed record ValueFacts(string Name, Rules Rules, string? Prompt, IReadOnlyList<string>? Choices)
{
    /// <summary>Its default, unless that is a secret.</summary>
    public string? Default => Rules.Secret ? null : Written(Rules.Step?[RuleSwitches.Default]) ?? Rules.Default;

    public string? Pattern => Written(Rules.Step?[RuleSwitches.Match]) ?? Rules.Match;

    public static ValueFacts Of(Argument argument, Option option, Tool tool)
    {
        var rules = option.RulesOf(argument);
        var prompt = Written(rules.Step?[RuleSwitches.Ask]) ?? rules.Ask;
        return new(argument.Name, rules, prompt, RuleCheck.ChoicesOf(rules, tool));
    }

    public static ValueFacts Of(Step question, Tool tool)
    {
        var rules = RuleSwitches.Read(question);
        var prompt = Written(question.Directive.PromptOf(question));
        return new(question.Words[0].Plain, rules, prompt, RuleCheck.ChoicesOf(rules, tool));
    }

    public static string? Written(Word? word) => word?.Literal ?? word?.Place.Text;

    /// <summary>Its rules in a few words each, such as "one of a, b" and "default: a".</summary>
    public List<string> Phrases()
    {
        var choices = Choices is null ? Written(Rules.Step?[RuleSwitches.In]) : string.Join(", ", Choices);
        var howMany = Rules.Many ? "any" : "one";
        var type = Rules.Type switch
        {
            ArgumentType.Number => "a whole number",
            ArgumentType.Boolean => "yes or no",
            ArgumentType.File => "a file that exists",
            ArgumentType.Folder => "a folder that exists",
            _ => Rules.WordType?.Expected is { } expected and not "text" ? expected : null,
        };
        var shownDefault = Default is "" ? "''" : Default;
        string?[] phrases =
        [
            choices is null ? type : $"{howMany} of {choices}",
            Pattern is null ? null : $"matches {Pattern}",
            Rules.Secret ? "secret" : null,
            Rules.Rest ? "takes all later words, flags too" : null,
            shownDefault is null ? null : $"default: {shownDefault}",
        ];
        return [.. phrases.OfType<string>()];
    }
}
