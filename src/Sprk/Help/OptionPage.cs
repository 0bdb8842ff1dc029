using Sprk.Model;
using Sprk.Syntax;

namespace Sprk.Help;

/// <summary>The help of one option.</summary>
/// <param name="tool">Its tool.</param>
/// <param name="command">What users type to run the tool.</param>
/// <param name="describe">Gives an option's description, with the holes filled.</param>
internal sealed class OptionPage(Tool tool, string command, Func<Option, string> describe)
{
    public List<PageLine> Of(OptionFacts facts)
    {
        var option = facts.Option;
        var name = facts.BuiltIn is null ? option.Word ?? option.Letter : option.Flag;
        var arguments = facts.Taker.Head.Arguments.Select(argument => (argument.IsJoined ? ":" : " ") + UsageOf(argument));
        List<PageLine> lines =
        [
            new(null, $"Usage: {command} {name}{string.Concat(arguments)}"),
            new(null, ""),
            new(null, describe(option)) { Label = string.Join(", ", option.Spellings.OrderBy(flag => flag[1] == '-')) },
        ];
        AddSection(lines, "Arguments:", facts.Taker.Head.Arguments.ConvertAll(argument => LineOf(argument, facts.Taker)));
        AddSection(lines, "Questions, which --answer NAME=VALUE answers:", facts.Questions.ConvertAll(LineOfQuestion));
        AddSection(lines, option.Parallel ? "Needs, side by side:" : "Needs:", option.AllNeeds.ConvertAll(LineOfNeed));
        AddSection(lines, "Settings:", facts.Settings.ConvertAll(LineOfSetting));
        return lines;
    }

    private static void AddSection(List<PageLine> lines, string heading, List<PageLine> entries)
    {
        if (entries.Count > 0)
            lines.AddRange([new(null, ""), new(null, heading), .. entries]);
    }

    private static string UsageOf(Argument argument)
    {
        var label = argument.IsList ? argument.Label + "..." : argument.Label;
        return argument.IsOptional ? $"[{label}]" : label;
    }

    private static string WithPhrases(string text, List<string> phrases) =>
        phrases.Count == 0 ? text : $"{text} ({string.Join("; ", phrases)})".TrimStart();

    private static PageLine LineOfQuestion(ValueFacts question) =>
        new(null, WithPhrases(question.Prompt ?? "", question.Phrases())) { Label = question.Name };

    private PageLine LineOf(Argument argument, Option option)
    {
        var facts = ValueFacts.Of(argument, option, tool);
        var phrases = facts.Phrases();
        if (facts.Prompt is { } prompt)
            phrases.Add($"if missing, asks: {prompt}");
        if (phrases.Count == 0)
            phrases.Add(argument.IsOptional ? "optional" : "required");
        return new(null, string.Join("; ", phrases)) { Label = argument.Label };
    }

    private PageLine LineOfNeed(Need need)
    {
        var description = tool.FindOption(need.Flag) is { } needed ? describe(needed) : "";
        return new(null, description) { Label = string.Join(' ', [need.Flag, .. need.Words.Select(word => word.Place.Text)]) };
    }

    private PageLine LineOfSetting(Option setting)
    {
        var phrases = setting.Head.Arguments is [var first, ..] ? ValueFacts.Of(first, setting, tool).Phrases() : [];
        return new(null, WithPhrases(describe(setting), phrases)) { Label = setting.Head.Place.Text };
    }
}
