using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Checking;

/// <summary>Finds what is allowed, but probably not meant.</summary>
internal sealed class Warnings(Checker checker, BuiltInTable builtIns, string ownCommand)
{
    private readonly Flags flags = new(checker.Tool, builtIns);
    private readonly bool hasCalls = checker.Tool.Processes.Exists(process => process.HasCall);
    private readonly HashSet<string?> processPools =
    [
        .. checker.Tool.Page.OfType<Process>().Where(process => process is not Option).Select(process => process.Pool),
    ];

    private Tool Tool => checker.Tool;

    private ExampleCheck Examples => new(checker, flags, ownCommand);

    public IEnumerable<Fault> Find() =>
        Tool
            .Page.Options.SelectMany(OfOption)
            .Concat(EmptyPools())
            .Concat(ForeignHabitCheck.InSteps(Tool))
            .Concat(EarlyState.InStart(checker.Symbols))
            .Concat(Tool.Page.Options.SelectMany(option => EarlyState.InNeeds(option, checker.Symbols)))
            .Concat(DryRunGuards.Unguarded(Tool, flags))
            .Concat(Examples.StaleOnPage());

    public List<Fault> ErrorsOfDefault() => Examples.ErrorsOfDefault();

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

        var unread = option.Head.Arguments.Where(argument => !checker.ReadArguments.Contains((option, argument.Name)));
        var marks = option.Steps is [var first, ..] ? first.Delimiters : Delimiters.Default;
        foreach (var argument in unread)
            yield return new(
                Codes.UnusedArgument,
                $"nothing reads {argument.Label}",
                argument.Place,
                $"use it as {marks.Open} {argument.Name} {marks.Close}, or take it off the line"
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
}
