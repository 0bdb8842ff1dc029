using Sprk.Diagnostics;

namespace Sprk.Checking;

/// <summary>Finds options that need or do each other.</summary>
internal static class Cycles
{
    public static List<Fault> Among(Dictionary<Process, List<(Option Option, SourceRange Place)>> calls)
    {
        List<Fault> faults = [];
        HashSet<Process> done = [];
        List<Process> path = [];
        void Visit(Process process)
        {
            path.Add(process);
            foreach (var (option, place) in calls.GetValueOrDefault(process) ?? [])
            {
                if (path.Contains(option))
                    faults.Add(
                        new(
                            Codes.Cycle,
                            "the options run each other without end: "
                                + string.Join(" -> ", path.SkipWhile(one => one != option).Append(option).Select(one => one.Key)),
                            place
                        )
                    );
                else if (path.Count > Limits.Chain)
                    faults.Add(Limits.TooLongAChain(place).Fault);
                else if (done.Add(option))
                    Visit(option);
            }

            path.RemoveAt(path.Count - 1);
        }

        foreach (var process in calls.Keys.Where(done.Add))
            Visit(process);
        return faults;
    }
}
