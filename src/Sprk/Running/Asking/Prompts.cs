using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Platform;
using Sprk.Surroundings;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>Questions on the terminal.</summary>
internal sealed class Prompts(RunEnvironment environment, Reporter reporter)
{
    public bool HasMenus => !QuestionScreen.IsDumb(environment);

    public object? Ask(string question, RuleCheck check, string? defaultAnswer)
    {
        while (true)
        {
            var answers = AskOnce(question, check, defaultAnswer).ConvertAll(text => Validate(check, text));
            var problem = answers.Find(answer => answer.Problem is not null).Problem;
            if (problem is null)
                return check.Rules.Many ? Values.List(answers.Select(answer => answer.Value)) : answers[0].Value;
            Complain(problem);
        }
    }

    /// <summary>Asks for consent. Keys typed before the question showed cannot give it.</summary>
    public bool YesOrNo(string question, bool? defaultAnswer) => YesOrNo(question, defaultAnswer, isConsent: true);

    /// <summary>A menu for consent. It starts on no choice, and keys typed before it showed are dropped.</summary>
    /// <param name="question">The question.</param>
    /// <param name="choices">The choices.</param>
    /// <param name="read">Gives the choice that typed text means, or null.</param>
    public string Decide(string question, List<string> choices, Func<string, string?> read) =>
        Show(
            question,
            question,
            isConsent: true,
            screen =>
            {
                var menu = new Menu(screen, choices) { Find = typed => choices.IndexOf(read(typed) ?? "") };
                var chosen = choices[menu.ChooseOne(Menu.Nowhere)];
                screen.Accept(chosen);
                return chosen;
            }
        );

    /// <summary>Asks until <paramref name="read"/> accepts the typed line by returning an answer.</summary>
    public string Typed(string question, Func<string, string?> read, string complaint, string? defaultAnswer, bool isConsent)
    {
        while (true)
        {
            var typed = ReadLine(question, defaultAnswer, isConsent: isConsent).Trim();
            var text = typed.Length > 0 ? typed : defaultAnswer;
            if (text is not null && read(text) is { } answer)
                return answer;
            Complain(complaint);
        }
    }

    private bool YesOrNo(string question, bool? defaultAnswer, bool isConsent)
    {
        var keys = defaultAnswer switch
        {
            true => "[Y/n]",
            false => "[y/N]",
            null => "[y/n]",
        };
        var asked = $"{question} {keys}";
        while (true)
        {
            if (Show(asked, asked, isConsent, screen => ReadYesOrNo(screen, defaultAnswer)) is { } answer)
                return answer;
            Complain("answer yes or no");
        }
    }

    private bool? ReadYesOrNo(QuestionScreen screen, bool? defaultAnswer)
    {
        var typed = new LinePrompt(screen, isSecret: false).Read().Trim();
        if (typed.Length == 0 && defaultAnswer is { } isYes)
            typed = isYes ? "yes" : "no";
        screen.Accept(Printable(typed));
        return RuleCheck.ParseBoolean(typed);
    }

    // Returns the text of each item of the answer, unchecked. Null means that nothing was typed and there is no default.
    private List<string?> AskOnce(string question, RuleCheck check, string? defaultAnswer)
    {
        if (check.Choices is { } choices)
        {
            if (check.Rules.Many)
                return [.. ChooseMany(question, choices, RuleCheck.SplitChoices(defaultAnswer ?? ""))];
            return [Choose(question, choices, defaultAnswer)];
        }

        if (check.Rules.Type == ArgumentType.Boolean)
        {
            var defaultsToYes = defaultAnswer is null ? null : RuleCheck.ParseBoolean(defaultAnswer);
            return [YesOrNo(question, defaultsToYes, isConsent: false) ? "yes" : "no"];
        }

        var shownDefault = check.Rules.Secret ? null : defaultAnswer;
        var typed = ReadLine(question, shownDefault, check.Rules.Secret);
        return [typed.Length > 0 ? typed : defaultAnswer];
    }

    private string Choose(string question, IReadOnlyList<string> choices, string? defaultAnswer)
    {
        if (!HasMenus)
            return Typed(
                $"{question} ({string.Join(", ", choices)})",
                text => choices.Contains(text) ? text : null,
                $"the answer must be one of {string.Join(", ", choices)}",
                defaultAnswer,
                isConsent: false
            );
        var start = Math.Max(choices.ToList().IndexOf(defaultAnswer ?? ""), 0);
        return Show(
            question,
            question,
            isConsent: false,
            screen =>
            {
                var chosen = choices[new Menu(screen, [.. choices.Select(Printable)]).ChooseOne(start)];
                screen.Accept(Printable(chosen));
                return chosen;
            }
        );
    }

    // Checks one item at a time, since a choice from a menu may hold a comma.
    private (object? Value, string? Problem) Validate(RuleCheck check, string? text)
    {
        if (text is null)
            return (null, "an answer is needed");
        if (check.Rules.Type is ArgumentType.File or ArgumentType.Folder && Conventions.IsUnderHome(text))
            text = environment.Home + text[1..];
        var itemCheck = check with { Rules = check.Rules with { Many = false } };
        var problem = itemCheck.Try("the answer", text, out var value);
        return (value, problem);
    }

    private IEnumerable<string> ChooseMany(string question, IReadOnlyList<string> choices, string[] defaultAnswer)
    {
        if (choices.Count == 0)
            return [];
        if (!HasMenus)
        {
            var typed = ReadLine($"{question} ({string.Join(", ", choices)})", string.Join(',', defaultAnswer));
            return typed.Length > 0 ? RuleCheck.SplitChoices(typed).Distinct() : defaultAnswer;
        }

        SortedSet<int> picked = [.. Enumerable.Range(0, choices.Count).Where(place => defaultAnswer.Contains(choices[place]))];
        return Show(
            question,
            question,
            isConsent: false,
            screen =>
            {
                var places = new Menu(screen, [.. choices.Select(Printable)]).ChooseMany(picked);
                var chosen = places.Select(place => choices[place]).ToList();
                screen.Accept(chosen.Count == 0 ? "(none)" : Printable(string.Join(", ", chosen)));
                return chosen;
            }
        );
    }

    private string ReadLine(string question, string? shownDefault, bool isSecret = false, bool isConsent = false)
    {
        var offer = string.IsNullOrEmpty(shownDefault) ? "" : $" ({shownDefault})";
        var colon = question is [.., var last] && char.IsLetterOrDigit(last) ? ":" : "";
        return Show(
            question + offer + colon,
            question + colon,
            isConsent,
            screen =>
            {
                var typed = new LinePrompt(screen, isSecret).Read();
                var answer = typed.Length > 0 ? typed : shownDefault;
                screen.Accept(isSecret ? "" : Printable(answer ?? ""));
                return typed;
            }
        );
    }

    private string Printable(string text) => ControlCharacters.Replace(reporter.Hide(text));

    private void Complain(string problem)
    {
        environment.Error.WriteLine(Tint.Red.Paint(Printable(problem), environment.Error.HasColour));
        environment.Error.Flush();
    }

    private T Show<T>(string question, string closedQuestion, bool isConsent, Func<QuestionScreen, T> read)
    {
        environment.Output.Flush();
        environment.Error.Flush();
        environment.Interruption.Listen();
        using var turn = environment.Screen.EnterScope();
        using var screen = new QuestionScreen(environment);
        if (isConsent)
            screen.DiscardTypedAhead();
        screen.Begin(Printable(question), Printable(closedQuestion));
        return read(screen);
    }
}
