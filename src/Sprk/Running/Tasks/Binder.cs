using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>Gives the arguments of a use their values: from its words, an answer or a default.</summary>
internal sealed class Binder(Run run)
{
    /// <summary>Checks the words that were given.</summary>
    public void CheckGiven(OptionUse use)
    {
        if (use.AddedAt is not null && use.ArityError() is { } problem)
            throw Broken(use, problem);
        var dealt = use.AssignWords();
        for (var i = 0; i < dealt.Length; i++)
        {
            if (dealt[i].Count > 0)
                Bind(use, use.Arguments[i], dealt[i]);
        }
    }

    /// <summary>Settles all that is missing, except what depends on state that a task may yet set.</summary>
    public void BindEarly(OptionUse use) => BindMissing(use, isEarly: true);

    public void BindMissing(OptionUse use, bool isEarly = false)
    {
        foreach (var argument in use.Arguments.FindAll(argument => !use.Values.ContainsKey(argument.Name)))
        {
            var rules = use.Option.RulesOf(argument);
            if (isEarly && rules.Step?.Texts.SelectMany(text => text.Uses).Any(name => IsSetLater(name, use)) == true)
                return;
            if (rules.Ask is null)
            {
                BindDefault(use, argument);
                continue;
            }

            var frame = Frame.For(run, use);
            var check = frame.CurrentScope.Resolve(rules);
            var answer = run.Questions.Ask(argument.Name, check.Rules.Ask!, check, null);
            Keep(use, argument, rules, argument.IsList && Values.AsList(answer) is null ? Values.List([answer]) : answer);
        }
    }

    public void BindDefault(OptionUse use, Argument argument)
    {
        var rules = use.Option.RulesOf(argument);
        var words = rules.Default is null ? [] : Frame.For(run, use).CurrentScope.DefaultOf(rules);
        if (words.Count == 0)
            use.Values[argument.Name] = null;
        else
            Bind(use, argument, argument.IsList ? words : [string.Join(',', words)], isDefault: true);
    }

    private static SprkException Broken(OptionUse use, string problem) =>
        use.AddedAt is { } place ? new(Codes.BadValue, problem, place) : new(Codes.Usage, problem);

    private bool IsSetLater(NameUse name, OptionUse use)
    {
        if (use.Values.ContainsKey(name.Name))
            return false;
        if (name.Name is "root" or "code")
            return true;
        var owner = run.OwnerOf(use.Process);
        var setters = owner.Tool.Processes.Where(process => !(owner.State.IsPrepped && owner.Tool.Stages.Prep.Contains(process)));
        return setters.SelectMany(process => Step.Flatten(process.Steps)).Any(step => step.Directive.StateSetBy(step) == name.Name)
            || (!owner.State.IsPrepped && PrepValues.Sets(name, owner.Tool));
    }

    private void Bind(OptionUse use, Argument argument, List<string> words, bool isDefault = false)
    {
        var rules = use.Option.RulesOf(argument);
        if (rules.Secret)
        {
            words = run.Inputs.SecretWords(argument.Name, words);
            run.Reporter.KeepSecret(words);
        }

        var written = rules == Rules.None ? new(rules, null, "") : Frame.For(run, use).CurrentScope.Resolve(rules);
        var check = run.Inputs.RulesFor(written, words);
        var label = $"{argument.Label} of {use.Option.FullKey}";
        List<object?> values = [];
        foreach (var word in words)
        {
            if (check.Try(isDefault ? $"the default for {label}" : label, word, out var value) is { } problem)
                throw isDefault ? BrokenDefault(use, rules, problem) : Broken(use, problem);
            values.Add(value);
        }

        if (!argument.IsList)
            Keep(use, argument, rules, values[0]);
        else if (rules.Many)
            Keep(use, argument, rules, Values.List(values.SelectMany(value => Values.AsList(value)!).Distinct()));
        else
            Keep(use, argument, rules, Values.List(values));
    }

    // The user can mend it by giving a value, so it stays a fault of the command line, but it points at the default.
    private static SprkException BrokenDefault(OptionUse use, Rules rules, string problem) =>
        new(Broken(use, problem).Fault.WithDefaultPlace(rules.Step?[RuleSwitches.Default]?.Place ?? default));

    private void Keep(OptionUse use, Argument argument, Rules rules, object? value)
    {
        use.Values[argument.Name] = value;
        if (rules.Type is ArgumentType.File or ArgumentType.Folder)
            run.State.GivenPaths.UnionWith(Values.Words(value));
    }
}
