using Sprk.Arguments;
using Sprk.Syntax;

namespace Sprk.Help;

/// <summary>The page of <c>--sprk-help</c>.</summary>
internal static class BuiltInPage
{
    public static List<PageLine> Of(Flags flags) =>
        [
            new(null, $"Every tool has these options, on its page or not. {Flags.Prefix}WORD always reaches"),
            new(null, "one, and is shown where the plain word does not."),
            .. flags
                .BuiltIns.All.Where(builtIn => !builtIn.Option.Hidden)
                .GroupBy(builtIn => builtIn.Group)
                .SelectMany(group =>
                    group.Select(builtIn => LineOf(builtIn, flags)).Prepend(new(null, group.Key + ":")).Prepend(new(null, ""))
                ),
        ];

    // Spelt as this tool needs it, with the words in one column.
    private static PageLine LineOf(BuiltIn builtIn, Flags flags)
    {
        var (option, head) = (builtIn.Option, builtIn.Option.Head.Place.Text);
        var letter = option.Letter is not null && flags.Find("-" + option.Letter)?.BuiltIn == builtIn ? $"-{option.Letter}, " : "";
        var arguments = head[(head.IndexOf(option.Flag, StringComparison.Ordinal) + option.Flag.Length)..].Split(',', '|')[0];
        arguments = option.Head.Arguments.Count == 0 ? "" : arguments.Split(" -")[0];
        return new(
            new(OptionHead.ReadAll(letter + flags.Spelling(builtIn) + arguments), "", letter.Length == 0 ? 5 : 1),
            option.Info ?? ""
        );
    }
}
