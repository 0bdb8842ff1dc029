using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Checking;

/// <summary>Tries the command lines that a tool shows on its page, or has as its <c>@default</c>, without running them.</summary>
internal sealed class ExampleCheck(Checker checker, Flags flags, string ownCommand)
{
    private const string AnyValue = "VALUE";

    private static System.Text.RegularExpressions.Regex Placeholders => field ??= Patterns.Parse(@"<[\w-]+>", default);

    private Tool Tool => checker.Tool;

    /// <summary>A warning for each example that the tool would refuse.</summary>
    public IEnumerable<Fault> StaleOnPage() => Tool.Page.Where(entry => entry is not Process).SelectMany(StaleExamples);

    /// <summary>The errors of the tool's <c>@default</c>, which is tried as an example's command line is.</summary>
    public List<Fault> ErrorsOfDefault()
    {
        if (Tool is not { DefaultCommand: { } command, Faults.Count: 0 })
            return [];
        try
        {
            var problems = DefaultLine.UsesOf(command, flags).SelectMany(BrokenRules);
            return [.. problems.Select(problem => new Fault(Codes.BadValue, problem, command.Place))];
        }
        catch (SprkException failure)
        {
            return [failure.Fault];
        }
    }

    private IEnumerable<Fault> StaleExamples(Resource entry)
    {
        var lines = entry.Place.Text.Split('\n');
        var lineStart = 0;
        for (var i = 0; i < lines.Length; i++)
        {
            var line = lines[i];
            if (!IsMeantToFail(lines, i) && RefusalOfExample(line, entry) is { } refusal)
            {
                var place = entry.Place.Slice(lineStart + line.IndexOf('$'), line.Trim().Length);
                yield return new(Codes.StaleExample, $"the tool would refuse this example: {refusal}", place);
            }

            lineStart += line.Length + 1;
        }
    }

    // An example may show what a refusal looks like. Its output then has the exit status "[2]".
    private static bool IsMeantToFail(string[] lines, int index)
    {
        var output = lines.Skip(index + 1).TakeWhile(line => !line.TrimStart().StartsWith('$'));
        return output.Any(line => line.Trim() == "[2]");
    }

    private string? RefusalOfExample(string line, Resource entry)
    {
        var text = line.Trim().Replace("{{ sprk.command }}", "sprk");
        if (!text.StartsWith("$ ", StringComparison.Ordinal) || text.Contains("{{") || text.EndsWith('\\'))
            return null;

        // <name> stands for any value.
        var typed = Placeholders.Replace(text[2..], AnyValue);

        // Words after a wide gap may be a remark, so an example is stale only if it is refused both without and with them.
        var words = ShellWords.Split(typed.Split("  ")[0]);
        if (words.Count == 0 || !RunsThisTool(words[0], entry) || RefusalOf(words[1..]) is not { } refusal)
            return null;
        var allWords = ShellWords.Split(typed);
        return RefusalOf(allWords[1..]) is null ? null : refusal;
    }

    private bool RunsThisTool(string command, Resource entry) =>
        command == "sprk" || command == ownCommand || Path.GetFileName(command) == Path.GetFileName(entry.Place.Source!.Path);

    private string? RefusalOf(List<string> words)
    {
        var line = new CommandLine(words, flags);
        var startsWithPath = words is [var first, ..] && !first.StartsWith('-') && first.Contains('/');
        var choosesTool = line.Has(BuiltInKind.Using) || line.Has(BuiltInKind.Sprkfile) || startsWithPath;
        var hasPlaceholder = words.Exists(word => word is "..." or ['[' or '$', ..]);
        if (choosesTool || hasPlaceholder || line.Options.WantsHelp)
            return null;
        if (line.Fault is { } fault)
            return fault.Message;
        return line.Uses.Where(use => use.BuiltIn is null).SelectMany(BrokenRules).FirstOrDefault();
    }

    private IEnumerable<string> BrokenRules(OptionUse use)
    {
        foreach (var (argument, words) in use.Arguments.Zip(use.AssignWords()))
        {
            foreach (var word in words)
            {
                if (BrokenRule(use.Option, argument, word) is { } problem)
                    yield return problem;
            }
        }
    }

    private string? BrokenRule(Option option, Argument argument, string word)
    {
        var rules = option.RulesOf(argument);
        var isPlaceholder = word == argument.Label || word == AnyValue;
        var isPath = rules.Type is ArgumentType.File or ArgumentType.Folder;
        if (isPlaceholder || isPath || checker.Faults.Count > 0)
            return null;
        var literalRules = rules with { Match = rules.Step?[RuleSwitches.Match]?.Literal };
        var check = new RuleCheck(literalRules, RuleCheck.ChoicesOf(rules, Tool), "");
        return check.Try(argument.Label, word, out _);
    }
}
