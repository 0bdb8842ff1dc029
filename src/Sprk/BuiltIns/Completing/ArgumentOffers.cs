using Sprk.Arguments;
using Sprk.Help;
using Sprk.Loading;
using Sprk.Model;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.BuiltIns;

/// <summary>What the next argument of an option can be.</summary>
internal sealed class ArgumentOffers(Run run, HostServices host, OptionUse use)
{
    public void Add(Candidates candidates)
    {
        foreach (var argument in NextArguments())
        {
            var rules = use.Option.RulesOf(argument);
            if (rules.Offers is { } kind)
                AddKind(kind, candidates);
            else
                AddValues(rules, argument.Name, candidates);
        }
    }

    // With no rule, the author's name for an argument is the best guide.
    private static ArgumentType TypeOf(Rules rules, string name)
    {
        if (rules.Type != ArgumentType.Text)
            return rules.Type;
        var lastWord = name.Split('_')[^1].TrimEnd('s');
        return lastWord switch
        {
            "dir" or "directory" or "folder" => ArgumentType.Folder,
            "file" or "filename" or "path" => ArgumentType.File,
            _ => rules.Rest ? ArgumentType.File : ArgumentType.Text,
        };
    }

    // In "[A] B" or "A... B", which argument gets the next word depends on how many words follow it.
    private List<Argument> NextArguments()
    {
        List<Argument> next = [];
        var trial = new OptionUse(use.Option) { Words = [.. use.Words] };
        for (var more = 0; more < use.Arguments.Count; more++)
        {
            trial.Words.Add("");
            var wordsSoFar = 0;
            foreach (var (argument, words) in use.Arguments.Zip(trial.AssignWords()))
            {
                wordsSoFar += words.Count;
                if (wordsSoFar <= use.Words.Count)
                    continue;
                if (!next.Contains(argument))
                    next.Add(argument);
                break;
            }
        }

        return next;
    }

    private void AddValues(Rules rules, string name, Candidates candidates)
    {
        if (rules.Secret)
            return;
        if (ChoicesOf(rules) is { } choices)
        {
            var taken = rules.Many ? candidates.Typed[..(candidates.Typed.LastIndexOf(',') + 1)] : "";
            candidates.After(taken.Length).Add(choices.Except(RuleCheck.SplitChoices(taken)));
        }
        else if (rules.Type == ArgumentType.Boolean)
        {
            candidates.Add(candidates.Typed.Length == 0 ? ["yes", "no"] : ["yes", "no", "true", "false", "on", "off"]);
        }
        else if (TypeOf(rules, name) is (ArgumentType.File or ArgumentType.Folder) and var type)
        {
            PathOffers.Add(candidates, run.Environment, withFiles: type == ArgumentType.File);
        }
    }

    private IReadOnlyList<string>? ChoicesOf(Rules rules)
    {
        if (rules.Step?[RuleSwitches.In] is not { Literal: null })
            return RuleCheck.ChoicesOf(rules, run.Tool.OwnerOf(use.Process));

        // A hole sees what the page would: the tool's starting state.
        Stages.Begin(run.OwnerOf(use.Process));
        return Frame.For(run, use).CurrentScope.Resolve(rules).Choices;
    }

    private void AddKind(Offer kind, Candidates candidates)
    {
        switch (kind)
        {
            case Offer.Files or Offer.Folders:
                PathOffers.Add(candidates, run.Environment, withFiles: kind == Offer.Files);
                break;
            case Offer.Tools
                when use.BuiltIn?.Kind == BuiltInKind.Using && (candidates.Typed.Contains('/') || candidates.Typed.StartsWith('.')):
                PathOffers.Add(candidates, run.Environment, withFiles: false);
                break;
            case Offer.Answers:
                AddAnswers(candidates);
                break;
            case Offer.Codes when candidates.Typed.StartsWith('@'):
                foreach (var directive in host.Directives.All)
                    candidates.Add("@" + directive.Name, directive.Summary);
                break;
            default:
                candidates.Add(
                    kind switch
                    {
                        Offer.Codes => ExplainOption.Entries().Keys,
                        Offer.Levels => ["all", "err", "off"],
                        Offer.Shells => CompletionScript.Shells,
                        Offer.Tests => run.Tool.Transcripts.Select(transcript => transcript.Title).OfType<string>(),
                        _ => host.Resolver.Offers(kind),
                    }
                );
                break;
        }
    }

    private void AddAnswers(Candidates candidates)
    {
        var sign = candidates.Typed.IndexOf('=');
        foreach (var (name, prompt, rules) in Questions())
        {
            if (sign < 0)
                candidates.Add(name + "=", prompt ?? "");
            else if (Argument.NameOf(candidates.Typed[..sign]) == name)
                AddValues(rules, name, candidates.After(sign + 1));
        }
    }

    // Those of the steps, and those for arguments that are left out. A prompt with holes is null.
    private IEnumerable<(string Name, string? Prompt, Rules Rules)> Questions()
    {
        foreach (var step in run.Tool.AllSteps)
        {
            if (step.Directive.PromptOf(step) is { } prompt)
                yield return (Argument.NameOf(step.Words[0].Plain), prompt.Literal, RuleSwitches.Read(step));
        }

        foreach (var option in run.Tool.Page.Options)
        {
            foreach (var argument in option.Head.Arguments)
            {
                var rules = option.RulesOf(argument);
                if (rules.Ask is not null)
                    yield return (argument.Name, rules.Step is { } step ? step[RuleSwitches.Ask]?.Literal : rules.Ask, rules);
            }
        }
    }
}
