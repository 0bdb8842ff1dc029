using Sprk.Diagnostics;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Model;

/// <summary>The switches that <c>@arg</c> and <c>@ask</c> share.</summary>
internal static class RuleSwitches
{
    public static readonly ValueSwitch Default = new("--default", "WORD");
    public static readonly FlagSwitch Int = new("--int");
    public static readonly FlagSwitch Bool = new("--bool");
    public static readonly ValueSwitch In = new("--in", "SET");
    public static readonly FlagSwitch Many = new("--many");
    public static readonly ValueSwitch Match = new("--match", "REGEX");
    public static readonly ValueSwitch Error = new("--error", "WORD");
    public static readonly FlagSwitch File = new("--file");
    public static readonly FlagSwitch Dir = new("--dir");
    public static readonly FlagSwitch Secret = new("--secret");
    public static readonly ValueSwitch Was = new("--was", "OLD");
    public static readonly ValueSwitch Ask = new("--ask", "PROMPT");
    public static readonly FlagSwitch Rest = new("--rest");

    /// <summary>All but those that only an argument can have.</summary>
    public static Switch[] Shared => [Default, Int, Bool, In, Many, Match, Error, File, Dir, Secret, Was];

    public static Rules Read(Step step)
    {
        step.AtMostOne(Int, Bool, File, Dir);
        step.OnlyWith(step.Has(In), "--in", Many);
        if (step.All(Was).Find(word => word.Literal is null or "") is { } notAName)
            throw new SprkException(Codes.Syntax, "--was takes a name, with no holes", notAName.Place);
        return new()
        {
            Step = step,
            Type = TypeOf(step),
            Default = step[Default]?.Place.Text,
            Ask = step[Ask]?.Place.Text,
            Many = step.Has(Many),
            Secret = step.Has(Secret),
            Rest = step.Has(Rest),
        };
    }

    /// <summary>The names that a question or argument had in earlier versions of its tool.</summary>
    public static List<string> FormerNames(Rules rules) =>
        rules.Step?.All(Was).ConvertAll(word => Argument.NameOf(word.Plain)) ?? [.. (rules.FormerNames ?? []).Select(Argument.NameOf)];

    /// <summary>The default, unless a hole gives it.</summary>
    public static string? FixedDefault(Rules rules) => rules.Step?[Default] is { } word ? word.Literal : rules.Default;

    private static ArgumentType TypeOf(Step step)
    {
        if (step.Has(Int))
            return ArgumentType.Number;
        if (step.Has(Bool))
            return ArgumentType.Boolean;
        if (step.Has(File))
            return ArgumentType.File;
        return step.Has(Dir) ? ArgumentType.Folder : ArgumentType.Text;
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
}
