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

    public object? Ask(string question, RuleCheck check, string? standard)
    {
        while (true)
        {
            List<string?> texts = check switch
            {
                { Choices: { } choices, Rules.Many: true } =>
                [
                    .. ChooseMany(question, choices, RuleCheck.SplitChoices(standard ?? "")),
                ],
                { Choices: { } choices } => [Choose(question, choices, standard)],
                { Rules.Type: ArgumentType.Boolean } =>
                [
                    YesOrNo(question, standard is null ? null : RuleCheck.ParseBoolean(standard)) ? "yes" : "no",
                ],
                _ =>
                [
                    Line(question, check.Rules.Secret ? null : standard, check.Rules.Secret) is { Length: > 0 } typed
                        ? typed
                        : standard,
                ],
            };
            var tried = texts.ConvertAll(text => Try(check, text));
            if (tried.Find(one => one.Problem is not null).Problem is not { } problem)
                return check.Rules.Many ? Values.List(tried.Select(one => one.Value)) : tried[0].Value;
            Complain(problem);
        }
    }

    public bool YesOrNo(string question, bool? standard)
    {
        while (true)
        {
            var typed = Line(
                    $"{question} {standard switch { true => "[Y/n]", false => "[y/N]", _ => "[y/n]" }}",
                    null,
                    isSecret: false
                )
                .Trim();
            if ((typed.Length == 0 ? standard : RuleCheck.ParseBoolean(typed)) is { } answer)
                return answer;
            Complain("answer yes or no");
        }
    }

    /// <summary>Asks until <paramref name="read"/> makes something of the line that is typed.</summary>
    public string Typed(string question, Func<string, string?> read, string complaint, string? standard = null)
    {
        while (true)
        {
            if (
                (Line(question, standard, isSecret: false).Trim() is { Length: > 0 } typed ? typed : standard) is { } text
                && read(text) is { } answer
            )
                return answer;
            Complain(complaint);
        }
    }

    private string Choose(string question, IReadOnlyList<string> choices, string? standard)
    {
        if (!HasMenus)
            return Typed(
                $"{question} ({string.Join(", ", choices)})",
                text => choices.Contains(text) ? text : null,
                $"the answer must be one of {string.Join(", ", choices)}",
                standard
            );
        var menu = new SelectionPrompt<string>()
            .Title(Markup(question))
            .PageSize(MenuLines)
            .WrapAround()
            .EnableSearch()
            .SearchPlaceholderText("(arrows move, typing searches)")
            .UseConverter(Markup)
            .AddChoices(choices);
        var chosen = Show(standard is null ? menu : menu.DefaultValue(standard));
        Echo(question, chosen);
        return chosen;
    }

    private bool HasMenus => environment.Variable("TERM") != "dumb";

    // Item by item, since a choice from a menu may hold a comma.
    private (object? Value, string? Problem) Try(RuleCheck check, string? text)
    {
        if (text is null)
            return (null, "an answer is needed");
        if (check.Rules.Type is ArgumentType.File or ArgumentType.Folder && text is ['~', '/', ..])
            text = environment.Home + text[1..];
        var problem = (check with { Rules = check.Rules with { Many = false } }).Try("the answer", text, out var value);
        return (value, problem);
    }

    private IEnumerable<string> ChooseMany(string question, IReadOnlyList<string> choices, string[] standard)
    {
        if (choices.Count == 0)
            return [];
        if (!HasMenus)
            return
                Line($"{question} ({string.Join(", ", choices)})", string.Join(',', standard), isSecret: false)
                    is { Length: > 0 } typed
                ? RuleCheck.SplitChoices(typed).Distinct()
                : standard;
        var menu = new MultiSelectionPrompt<string>()
            .Title(Markup(question))
            .PageSize(MenuLines)
            .NotRequired()
            .UseConverter(Markup)
            .InstructionsText("(space picks, enter goes on)")
            .AddChoices(choices);
        Array.ForEach(standard, choice => menu.Select(choice));
        var chosen = Show(menu);
        Echo(question, string.Join(", ", chosen));
        return chosen;
    }

    private string Line(string question, string? standard, bool isSecret)
    {
        var shown = string.IsNullOrEmpty(standard) ? question : $"{question} ({standard})";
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
        using var writer = new StreamWriter(environment.Error.Stream, new UTF8Encoding(false), leaveOpen: true) { AutoFlush = true };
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
