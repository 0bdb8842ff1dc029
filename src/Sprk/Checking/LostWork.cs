using Sprk.Diagnostics;
using Sprk.Syntax;

namespace Sprk.Checking;

/// <summary>
/// Finds the page text that a run's options most likely meant as work: content that is not indented, and a command without its
/// <c>@run</c>. The run would otherwise succeed without doing it. <c>--check</c> also reports the less certain cases.
/// </summary>
internal static class LostWork
{
    public static List<Fault> In(Tool tool, HashSet<Process> reached)
    {
        List<Fault> warnings = [];
        foreach (var section in tool.Sections)
            AddFrom(section.Document, reached, warnings);
        return warnings;
    }

    private static void AddFrom(Document document, HashSet<Process> reached, List<Fault> warnings)
    {
        bool IsReached(OptionLines? owner) => owner is not null && reached.Any(process => process.Place == owner.Head);
        foreach (var stray in document.Strays)
        {
            if (stray.Above.Block == Block.Content && IsReached(stray.Owner))
                warnings.Add(ForeignHabitCheck.WarningFor(stray));
        }

        foreach (var line in document.TextUnderOptions)
        {
            // Most such lines only go on with a description, and a pattern would slow the start of each run.
            var isPlacedLikeStep = line.Owner.Directives.Count == 0 || line.Indent == line.Owner.Indent;
            if (!isPlacedLikeStep || !IsReached(line.Owner) || warnings.Exists(warning => warning.Place == line.Place))
                continue;
            if (LostCommands.IsSurelyCommand(line.Place.Text) && LostCommands.IsCommand(line))
                warnings.Add(LostCommands.WarningFor(line));
        }
    }
}
