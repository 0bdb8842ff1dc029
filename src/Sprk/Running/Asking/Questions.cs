using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>Gets answers: from the command line, a record, a default or the user. With no terminal it never waits.</summary>
internal sealed class Questions(Run run)
{
    /// <summary>The names that <c>--answer</c> can have for a tool's Sprkfile steps and rules.</summary>
    public static IEnumerable<string> NamesOf(Tool tool)
    {
        var ofSteps = tool
            .AllSteps.Where(step => step.Directive.PromptOf(step) is not null)
            .Select(step => Argument.NameOf(step.Words[0].Plain));
        var ofArguments = tool
            .Page.Options.SelectMany(option => option.Head.Arguments.Where(argument => option.RulesOf(argument).Ask is not null))
            .Select(argument => argument.Name);
        return ofSteps.Concat(ofArguments);
    }

    public void RefuseUnknownAnswers(List<Run> parts)
    {
        // What a C# call will ask cannot be known.
        if (run.Options.Answers.Count == 0 || run.Tool.Processes.Any(process => process.HasCall))
            return;
        var known = parts.SelectMany(part => NamesOf(part.Tool)).Distinct().ToList();
        var unknown = run.Options.Answers.Keys.Except(known).FirstOrDefault();
        if (unknown is null)
            return;
        var allQuestions = known.Count > 0 ? $"it asks {string.Join(", ", known)}" : null;
        var hint = Suggestion.For(unknown, known) ?? allQuestions;
        throw new SprkException(Codes.Usage, $"this tool has no question '{unknown}' to answer", hint: hint);
    }

    /// <param name="name">What <c>--answer</c> calls the question.</param>
    /// <param name="prompt">The question.</param>
    /// <param name="check">What the answer must be.</param>
    /// <param name="frame">The task whose messages print first, if there is one yet.</param>
    public object? Ask(string name, string prompt, RuleCheck check, Frame? frame)
    {
        frame?.RefuseInScratch("a question cannot be asked", "ask it above the block, so that the answer is recorded");
        var value = run.Inputs.Answer(Argument.NameOf(name), check, () => Obtain(name, prompt, check, frame));
        if (check.Rules.Secret)
            run.Reporter.KeepSecret(value);
        if (check.Rules.Type is ArgumentType.File or ArgumentType.Folder)
            run.State.GivenPaths.UnionWith(Values.Words(value));
        if (frame is not null)
            run.Inputs.Recorded.RecordAnswer(Argument.NameOf(name), value, check.Rules.Secret);
        return value;
    }

    public void Confirm(string question, Frame frame) => run.Inputs.Confirm(() => AskToConfirm(question, frame));

    private void AskToConfirm(string question, Frame frame)
    {
        run.Builder.FlushBeforeRead(frame, "@confirm");
        if (run.Options.Agrees || run.Options.IsDryRun)
            return;
        run.Builder.PrintMessagesOf(frame.Task);
        if (!run.Environment.CanAsk)
            throw new SprkException(
                Codes.NeedsAnswer,
                $"there is no terminal to ask on: {question}",
                frame.Place,
                "add --yes to agree"
            );
        if (!new Prompts(run.Environment, run.Reporter).YesOrNo(question, false))
            throw new SprkException(Codes.Declined, "declined");
    }

    private object? Obtain(string name, string prompt, RuleCheck check, Frame? frame)
    {
        if (run.Options.Answers.TryGetValue(Argument.NameOf(name), out var given))
        {
            if (check.Try($"the answer to '{name}'", given, out var answer) is { } problem)
                throw new SprkException(Codes.Usage, problem);
            return answer;
        }

        object? defaultValue = null;
        var isChecklist = check.Rules.Many && check.Choices is not null;
        var defaultText = DefaultOf(check) ?? (isChecklist && run.Options.Agrees ? "" : null);
        var defaultProblem = defaultText is null ? null : check.Try($"the default of '{name}'", defaultText, out defaultValue);
        var hasValidDefault = defaultText is not null && defaultProblem is null;
        if (hasValidDefault && (run.Options.Agrees || !run.Environment.CanAsk))
            return defaultValue;
        if (frame is not null)
            run.Builder.PrintMessagesOf(frame.Task);
        if (check.Choices is [] && !check.Rules.Many)
            throw new SprkException(Codes.BadValue, $"there are no choices for '{name}'");
        if (run.Environment.CanAsk)
        {
            if (defaultProblem is not null)
                run.Reporter.Tell($"There is no default, because {defaultProblem}.");
            return new Prompts(run.Environment, run.Reporter).Ask(prompt, check, hasValidDefault ? defaultText : null);
        }

        var reason = defaultProblem is null ? "" : $" ({defaultProblem})";
        throw new SprkException(
            Codes.NeedsAnswer,
            $"there is no terminal to ask on: {prompt}{reason}",
            check.Rules.Step?.Place ?? default,
            $"add --answer {name}={DescribeAnswer(check)}"
        );
    }

    private static string? DefaultOf(RuleCheck check)
    {
        if (check.Default?.Invoke() is not { } words)
            return check.Rules.Default;
        return words.Count == 0 ? null : string.Join(',', words);
    }

    private static string DescribeAnswer(RuleCheck check)
    {
        if (check.Choices is { } choices)
            return $"VALUE, {(check.Rules.Many ? "with any" : "one")} of {string.Join(", ", choices)}";
        return check.Rules.Type == ArgumentType.Boolean ? "yes or no" : "VALUE";
    }
}
