using Sprk.Diagnostics;

namespace Sprk.Checking;

/// <summary>Finds options that need or do each other.</summary>
internal static class Cycles
{
    public static List<Fault> Among(Dictionary<Process, List<(Option Option, SourceRange Place)>> calls)
    {
        List<Fault> faults = [];
        HashSet<Process> visited = [];
        List<Process> path = [];
        void Visit(Process process)
        {
            path.Add(process);
            foreach (var (option, place) in calls.GetValueOrDefault(process) ?? [])
            {
                if (path.Contains(option))
                    faults.Add(CycleFault(path, option, place));
                else if (path.Count > Limits.Chain)
                    faults.Add(Limits.TooLongAChain(place).Fault);
                else if (visited.Add(option))
                    Visit(option);
            }

            path.RemoveAt(path.Count - 1);
        }

        foreach (var process in calls.Keys)
        {
            if (visited.Add(process))
                Visit(process);
        }

        return faults;
    }

    private static Fault CycleFault(List<Process> path, Option repeated, SourceRange place)
    {
        var keys = path.SkipWhile(process => process != repeated).Append(repeated).Select(process => process.Key);
        return new(Codes.Cycle, "the options run each other without end: " + string.Join(" -> ", keys), place);
    }
}
