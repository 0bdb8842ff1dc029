using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Syntax;

namespace Sprk.Refresh;

/// <summary>Matches the options and arguments of a recorded run to those that the tool has today.</summary>
/// <param name="replay">The run.</param>
/// <param name="answers">Answers that replace recorded words.</param>
internal sealed class ReplayedOptions(Replay replay, IReadOnlyDictionary<string, string> answers)
{
    public List<OptionUse> UsesOf(Tool tool) => replay.Past.Options.ConvertAll(given => UseOf(given, tool));

    private OptionUse UseOf(RecordedOption given, Tool tool)
    {
        if (tool.Page.OptionOf(given.Flag) is not { } option)
        {
            throw new SprkException(
                tool.Page.Unknown(given.Flag, default) with
                {
                    Message = $"this project was made with {given.Flag}, which the tool '{tool.Name}' no longer has",
                    Hint = $"if it has a new name, change it in {RecordFile.Record}",
                }
            );
        }

        var words = option.Head.Arguments.Select((argument, at) => WordsOf(given, option, argument, at));
        return new(option) { AssignedWords = [.. words] };
    }

    private List<string> WordsOf(RecordedOption given, Option option, Argument argument, int at)
    {
        replay.Names.Add(argument.Name);
        var words = RecordedWords(given, option, argument, at);
        if (words is null || replay.IsAnsweredWithUrlSecret(argument.Name))
            return [replay.Secret(argument.Name)];
        if (answers.TryGetValue(argument.Name, out var answer))
            return argument.IsList ? [.. RuleCheck.SplitChoices(answer)] : [answer];
        var isNew = words.Count == 0 && !given.Arguments.ContainsKey(argument.Name);
        if (isNew && option.RulesOf(argument).Ask is null)
            replay.Lost.NoteDefault(argument.Name, option.RulesOf(argument).Default, argument.Place);
        if (words.Count > 0 || argument.IsOptional || option.RulesOf(argument).MayBeMissing)
            return words;
        throw new SprkException(
            Codes.NeedsAnswer,
            $"{option.Flag} now needs {argument.Label}",
            argument.Place,
            $"add --answer {argument.Name}=VALUE"
        );
    }

    // Null stands for a secret.
    private List<string>? RecordedWords(RecordedOption given, Option option, Argument argument, int at)
    {
        var formerNames = RuleSwitches.FormerNames(option.RulesOf(argument));
        var recordedName = formerNames.Prepend(argument.Name).FirstOrDefault(given.Arguments.ContainsKey);
        if (recordedName is null && replay.TryFormer(formerNames, 0, out var text))
        {
            if (text is null)
                return null;
            return argument.IsList ? [.. RuleCheck.SplitChoices(text)] : [text];
        }

        recordedName ??= UnclaimedNameAt(given, option, at);
        if (recordedName is null)
            return [];
        replay.Lost.NoteUsed(recordedName);
        return given.Arguments[recordedName];
    }

    // An argument with a new name takes what the one in its position had, unless another has or had that one's name.
    private static string? UnclaimedNameAt(RecordedOption given, Option option, int at)
    {
        if (at >= given.Arguments.Count)
            return null;
        var name = given.Arguments.GetAt(at).Key;
        bool Claims(Argument other) => other.Name == name || RuleSwitches.FormerNames(option.RulesOf(other)).Contains(name);
        return option.Head.Arguments.Exists(Claims) ? null : name;
    }
}
