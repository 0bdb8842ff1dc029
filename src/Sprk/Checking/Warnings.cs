using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Checking;

/// <summary>Finds what is allowed, but probably not meant.</summary>
internal sealed class Warnings(Checker checker, BuiltInTable builtIns, string ownCommand)
{
    private const string AnyValue = "VALUE";

    private readonly Flags flags = new(checker.Tool, builtIns);
    private readonly bool hasCalls = checker.Tool.Processes.Exists(process => process.HasCall);
    private readonly HashSet<string?> processPools =
    [
        .. checker.Tool.Page.OfType<Process>().Where(process => process is not Option).Select(process => process.Pool),
    ];

    private static System.Text.RegularExpressions.Regex Placeholders => field ??= Patterns.Parse(@"<[\w-]+>", default);

    private Tool Tool => checker.Tool;

    /// <summary>For the lines that belong to these files.</summary>
    public IEnumerable<Fault> Find() =>
        Tool
            .Page.Options.SelectMany(OfOption)
            .Concat(EmptyPools())
            .Concat(ForeignHabitCheck.InSteps(Tool))
            .Concat(EarlyState.InStart(Tool))
            .Concat(Tool.Page.Options.SelectMany(option => EarlyState.InNeeds(option, Tool)))
            .Concat(DryRunGuards.Unguarded(Tool, flags))
            .Concat(Tool.Page.Where(entry => entry is not Process).SelectMany(StaleExamples));

    private IEnumerable<Fault> OfOption(Option option)
    {
        if (string.IsNullOrWhiteSpace(option.Info) && !option.Hidden)
            yield return new(
                Codes.MissingDescription,
                $"{option.Flag} has no description",
                option.Place,
                "write one after two spaces"
            );
        if (option.HasFaults || option.HasCall || option.Items.Count > 0 || flags.BuiltInOf(option) is not null || hasCalls)
            yield break;
        if (!option.HasWork)
        {
            var startsProcess = option.Pool is not null && processPools.Contains(option.Pool);
            if (!checker.UsedOptions.Contains(option) && !startsProcess)
                yield return new(
                    Codes.UnusedOption,
                    $"{option.Flag} has no steps, and nothing reads options.{option.Member}",
                    option.Place
                );
            yield break;
        }

        foreach (var argument in option.Head.Arguments.Where(argument => !checker.ReadArguments.Contains((option, argument.Name))))
            yield return new(
                Codes.UnusedArgument,
                $"nothing reads {argument.Label}",
                argument.Place,
                $"use it as {{{{ {argument.Name} }}}}, or take it off the line"
            );
    }

    private IEnumerable<Fault> EmptyPools()
    {
        var pools = Tool.Page.Options.Select(option => option.Pool).OfType<string>().ToHashSet();
        return Tool
            .Declarations.SelectMany(step => step.Directive.PoolsOf(step))
            .Where(word => word.Literal is { } pool && !pools.Contains(pool))
            .Select(word => new Fault(
                Codes.EmptyPool,
                $"no option is in the pool '{word.Literal}'",
                word.Place,
                Suggestion.For(word.Literal!, pools)
            ));
    }

    private IEnumerable<Fault> StaleExamples(Resource entry)
    {
        var (lines, at) = (entry.Place.Text.Split('\n'), 0);
        for (var i = 0; i < lines.Length; at += lines[i++].Length + 1)
        {
            var text = lines[i].Trim().Replace("{{ sprk.command }}", "sprk");

            // An example may show what a refusal looks like.
            var isMeantToFail = lines
                .Skip(i + 1)
                .TakeWhile(line => !line.TrimStart().StartsWith('$'))
                .Any(line => line.Trim() == "[2]");
            if (!text.StartsWith("$ ", StringComparison.Ordinal) || text.Contains("{{") || text.EndsWith('\\') || isMeantToFail)
                continue;

            // Words after a wide gap may be a remark, and <name> stands for any value.
            var typed = Placeholders.Replace(text[2..], AnyValue);
            var words = ShellWords.Split(typed.Split("  ")[0]);
            if (
                words is [var command, ..]
                && (
                    command == "sprk"
                    || command == ownCommand
                    || Path.GetFileName(command) == Path.GetFileName(entry.Place.Source!.Path)
                )
                && Refusal(words[1..]) is { } refusal
                && Refusal(ShellWords.Split(typed)[1..]) is not null
            )
            {
                yield return new(
                    Codes.StaleExample,
                    $"the tool would refuse this example: {refusal}",
                    entry.Place.Slice(at + lines[i].IndexOf('$'), lines[i].Trim().Length)
                );
            }
        }
    }

    private string? Refusal(List<string> words)
    {
        var line = new CommandLine(words, flags);
        if (
            line.Has(BuiltInKind.Using)
            || line.Has(BuiltInKind.Sprkfile)
            || line.Options.WantsHelp
            || words.Exists(word => word is "..." or ['[' or '$', ..])
            || (words is [var first, ..] && first[0..] is not ['-', ..] && first.Contains('/'))
        )
            return null;
        return line.Fault?.Message
            ?? line.Uses.Where(use => use.BuiltIn is null)
                .SelectMany(use =>
                    use.Arguments.Zip(use.AssignWords())
                        .SelectMany(pair => pair.Second.Select(word => Broken(use.Option, pair.First, word)))
                )
                .FirstOrDefault(problem => problem is not null);
    }

    private string? Broken(Option option, Argument argument, string word)
    {
        var rules = option.RulesOf(argument);
        if (
            word == argument.Label
            || word == AnyValue
            || rules.Type is ArgumentType.File or ArgumentType.Folder
            || checker.Faults.Count > 0
        )
            return null;
        return new RuleCheck(rules with { Match = rules.Step?[RuleSwitches.Match]?.Literal }, RuleCheck.ChoicesOf(rules, Tool), "").Try(
            argument.Label,
            word,
            out _
        );
    }
}
