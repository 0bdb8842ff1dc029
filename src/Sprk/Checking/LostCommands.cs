using Sprk.Diagnostics;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Checking;

/// <summary>Finds commands written without <c>@run</c>, as in just and make, which sprk takes for page text.</summary>
internal static class LostCommands
{
    // Programs whose names are not English words too, so that a sentence is unlikely to start with one.
    private const string Programs =
        "cargo|npm|npx|pnpm|yarn|node|dotnet|git|docker|kubectl|python3?|pip3?|pytest|uv"
        + "|mvn|gradle|cmake|gcc|rm|cp|mv|mkdir|echo|cd|sh|bash";

    private static System.Text.RegularExpressions.Regex SurelyCommand =>
        field ??= Patterns.Parse($@"\A(\./|\.\./|({Programs})( |\z)|(go|make) (build|test|run|install|clean)\b)|&&", default);

    // A word in lower case or a path, perhaps after variables, in a line that does not end as a sentence or a heading does.
    private static System.Text.RegularExpressions.Regex PerhapsCommand =>
        field ??= Patterns.Parse(@"\A([A-Z_]+=\S* +)*([a-z./~]|\$[\w({])[\w./$(){}-]*( .*)?(?<![a-z)][.:,])\z", default);

    public static IEnumerable<Fault> In(Document document) =>
        document
            .TextUnderOptions.Where(IsCommand)
            .Where(line => !document.Strays.Exists(stray => stray.Text == line.Place))
            .Select(WarningFor);

    public static Fault WarningFor(TextUnderOption line) =>
        new(
            Codes.StrayText,
            "this line looks like a command, but it is page text and never runs",
            line.Place,
            $"start it with {DirectiveFor(line.Place.Text)}; or, if it is meant for the page, indent it differently"
        );

    public static bool IsSurelyCommand(string text) => SurelyCommand.IsMatch(text);

    public static bool IsCommand(TextUnderOption line)
    {
        var text = line.Place.Text;
        var hasSteps = line.Owner.Directives.Count > 0;
        if (line.IsDescription)
            return (!hasSteps || line.Indent == line.Owner.Indent) && SurelyCommand.IsMatch(text);
        var isPlacedLikeStep = hasSteps ? line.Indent == line.Owner.Indent : !line.FollowsBlank;
        return isPlacedLikeStep && (SurelyCommand.IsMatch(text) || PerhapsCommand.IsMatch(text));
    }

    private static string DirectiveFor(string command) =>
        command.Any("|&;<>$*`".Contains) ? "@sh, or @run if it needs no shell" : "@run";
}
