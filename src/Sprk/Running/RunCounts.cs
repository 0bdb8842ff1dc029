using Sprk.Diagnostics;

namespace Sprk.Running;

/// <summary>Counts what a run does, for caps, numbered names and the limit on steps.</summary>
internal sealed class RunCounts
{
    private readonly Dictionary<object, int> counts = [];
    private int steps;

    /// <summary>Counts one more run of a process or a call, and returns whether that is within its cap.</summary>
    public bool IsWithinCap(object counted, int? cap) => cap is null || Next(counted) <= cap;

    /// <summary>1 at the first call for something, then 2, and so on.</summary>
    public int Next(object counted)
    {
        var count = counts.GetValueOrDefault(counted) + 1;
        counts[counted] = count;
        return count;
    }

    public void AddStep(SourceRange place)
    {
        steps++;
        if (steps > Limits.Turns)
            throw new SprkException(Codes.Limit, "this run has more than 1,000,000 steps", place);
    }
}
