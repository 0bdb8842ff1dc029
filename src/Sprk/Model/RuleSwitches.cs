using Sprk.Arguments;
using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Model;

/// <summary>The switches that <c>@arg</c> and <c>@ask</c> share.</summary>
internal static class RuleSwitches
{
    public const string All = "--default=WORD --int --bool --in=SET --many --match=REGEX --error=WORD --file --dir --secret";

    public static Rules Read(Step step)
    {
        step.AtMostOne("--int", "--bool", "--file", "--dir");
        step.OnlyWith(step.Has("--in"), "--in", "--many");
        return new()
        {
            Step = step,
            Type =
                step.Has("--int") ? ArgumentType.Number
                : step.Has("--bool") ? ArgumentType.Boolean
                : step.Has("--file") ? ArgumentType.File
                : step.Has("--dir") ? ArgumentType.Folder
                : ArgumentType.Text,
            Default = step["--default"]?.Place.Text,
            Ask = step["--ask"]?.Place.Text,
            Many = step.Has("--many"),
            Secret = step.Has("--secret"),
            Rest = step.Has("--rest"),
        };
    }

    public static ValueKind KindOf(Rules rules) =>
        rules.Many
            ? ValueKind.List
            : rules.Type switch
            {
                ArgumentType.Number => ValueKind.Number,
                ArgumentType.Boolean => ValueKind.Boolean,
                _ => ValueKind.Text,
            };

    /// <summary>Checks the set, the pattern and the default, as far as they have no holes.</summary>
    public static void Check(Rules rules, Checker checker)
    {
        if (rules.Step is not { } step)
            return;
        var choices = RuleCheck.ChoicesOf(rules, checker.Tool);
        Checker.Pattern(step["--match"]);
        if (step["--default"] is not { Literal: { } text } word || rules.Type is ArgumentType.File or ArgumentType.Folder)
            return;

        // A question may offer a default that only some answers to earlier ones allow; a fixed one must always do.
        if (
            new RuleCheck(rules with { Match = step["--match"]?.Literal }, choices, "").Try("the default", text, out _) is
            { } problem
        )
            throw new SprkException(Codes.BadDefault, problem, word.Place);
    }
}
