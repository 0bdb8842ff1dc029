using Spectre.Console;
using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Platform;
using Sprk.Surroundings;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>Questions on the terminal. Only this folder touches Spectre.Console, which is too slow to load for every run.</summary>
internal sealed class Prompts(RunEnvironment environment, Reporter reporter)
{
    private const int MenuLines = 12;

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

    public bool YesOrNo(string question, bool? defaultAnswer)
    {
        var keys = defaultAnswer switch
        {
            true => "[Y/n]",
            false => "[y/N]",
            null => "[y/n]",
        };
        while (true)
        {
            var typed = ReadLine($"{question} {keys}", null, isSecret: false).Trim();
            var parsed = typed.Length == 0 ? defaultAnswer : RuleCheck.ParseBoolean(typed);
            if (parsed is { } answer)
                return answer;
            Complain("answer yes or no");
        }
    }

    /// <summary>Asks until <paramref name="read"/> accepts the typed line by returning an answer.</summary>
    public string Typed(string question, Func<string, string?> read, string complaint, string? defaultAnswer = null)
    {
        while (true)
        {
            var typed = ReadLine(question, defaultAnswer, isSecret: false).Trim();
            var text = typed.Length > 0 ? typed : defaultAnswer;
            if (text is not null && read(text) is { } answer)
                return answer;
            Complain(complaint);
        }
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
            return [YesOrNo(question, defaultsToYes) ? "yes" : "no"];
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
                defaultAnswer
            );
        var menu = new SelectionPrompt<string>()
            .Title(Markup(question))
            .PageSize(MenuLines)
            .WrapAround()
            .EnableSearch()
            .SearchPlaceholderText("(arrows move, typing searches)")
            .UseConverter(Markup)
            .AddChoices(choices);
        var chosen = Show(defaultAnswer is null ? menu : menu.DefaultValue(defaultAnswer));
        Echo(question, chosen);
        return chosen;
    }

    private bool HasMenus => environment.Variable("TERM") != "dumb";

    // Checks one item at a time, since a choice from a menu may hold a comma.
    private (object? Value, string? Problem) Validate(RuleCheck check, string? text)
    {
        if (text is null)
            return (null, "an answer is needed");
        if (check.Rules.Type is ArgumentType.File or ArgumentType.Folder && text is ['~', '/', ..])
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
            var typed = ReadLine($"{question} ({string.Join(", ", choices)})", string.Join(',', defaultAnswer), isSecret: false);
            return typed.Length > 0 ? RuleCheck.SplitChoices(typed).Distinct() : defaultAnswer;
        }

        var menu = new MultiSelectionPrompt<string>()
            .Title(Markup(question))
            .PageSize(MenuLines)
            .NotRequired()
            .UseConverter(Markup)
            .InstructionsText("(space picks, enter goes on)")
            .AddChoices(choices);
        Array.ForEach(defaultAnswer, choice => menu.Select(choice));
        var chosen = Show(menu);
        Echo(question, string.Join(", ", chosen));
        return chosen;
    }

    private string ReadLine(string question, string? defaultAnswer, bool isSecret)
    {
        var shown = string.IsNullOrEmpty(defaultAnswer) ? question : $"{question} ({defaultAnswer})";
        var colon = question is [.., var last] && char.IsLetterOrDigit(last) ? ":" : "";
        return Show(new LinePrompt(Printable(shown + colon), isSecret));
    }

    private string Printable(string text) => ControlCharacters.Replace(reporter.Hide(text));

    private string Markup(string text) => Spectre.Console.Markup.Escape(Printable(text));

    private void Echo(string question, string answer) =>
        Print($"{Printable(question)} {Tint.Cyan.Paint(Printable(answer), environment.Error.HasColour)}");

    private void Complain(string problem) => Print(Tint.Red.Paint(Printable(problem), environment.Error.HasColour));

    private void Print(string line)
    {
        environment.Error.WriteLine(line);
        environment.Error.Flush();
    }

    private T Show<T>(IPrompt<T> prompt)
    {
        environment.Output.Flush();
        environment.Error.Flush();
        environment.Interruption.Listen();
        using var writer = new StreamWriter(environment.Error.Stream, new UTF8Encoding(false), leaveOpen: true);
        writer.AutoFlush = true;
        var console = AnsiConsole.Create(
            new()
            {
                Out = new ErrorOutput(writer, environment.Error.Width ?? 80),
                Ansi = HasMenus ? AnsiSupport.Yes : AnsiSupport.No,
                ColorSystem = environment.Error.HasColour ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
                Interactive = InteractionSupport.Yes,
                Enrichment = new() { UseDefaultEnrichers = false },
            }
        );
        using var screen = environment.Screen.EnterScope();
        using var keys = new KeyMode();
        try
        {
            return Calls.Detached(() => prompt.ShowAsync(console, environment.Interruption.Token)).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            console.Cursor.Show();
            Print("");
            throw;
        }
    }

    private sealed class ErrorOutput(TextWriter writer, int width) : IAnsiConsoleOutput
    {
        public TextWriter Writer => writer;

        public bool IsTerminal => true;

        public int Width => width;

        public int Height => Math.Max(Console.WindowHeight, MenuLines + 4);

        public void SetEncoding(Encoding encoding) { }
    }
}
