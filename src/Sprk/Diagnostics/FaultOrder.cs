namespace Sprk.Diagnostics;

internal static class FaultOrder
{
    /// <summary>Faults without repeats, file by file, from the top.</summary>
    public static List<Fault> Sorted(List<Fault> faults)
    {
        // Most tools have none, and LINQ is slow to start.
        if (faults.Count == 0)
            return [];
        var distinct = faults.DistinctBy(fault => (fault.Place.Source?.Path, fault.Place.Offset, fault.Code, fault.Message));
        var files = distinct.GroupBy(fault => fault.Place.Source?.Path);
        return [.. files.SelectMany(file => file.OrderBy(fault => fault.Place.Offset))];
    }
}
