namespace Sprk.Running;

/// <summary>
/// What must happen however a run ends: services stop, and the options that began are tidied. The latest goes first.
/// </summary>
internal sealed class Cleanups
{
    private readonly List<Action> due = [];

    public bool IsEmpty => due.Count == 0;

    public bool HasServices { get; set; }

    /// <summary>Whether the run has done all its work, and only keeps its services up.</summary>
    public bool IsServing { get; set; }

    /// <summary>Whether the run is ending, so that a service which ends by itself is no longer a failure.</summary>
    public bool HasBegun { get; set; }

    public void Add(Action cleanup) => due.Add(cleanup);

    public void Remove(Action cleanup) => due.Remove(cleanup);

    public Action? TakeLatest()
    {
        if (due.Count == 0)
            return null;
        var latest = due[^1];
        due.RemoveAt(due.Count - 1);
        return latest;
    }
}
