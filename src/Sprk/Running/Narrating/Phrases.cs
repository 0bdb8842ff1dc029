namespace Sprk.Running;

/// <summary>Counts and lists, as messages word them.</summary>
internal static class Phrases
{
    /// <summary>"1 file" or "2 files".</summary>
    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>"a, b and 3 more".</summary>
    public static string FirstFew(IEnumerable<string> items, int most)
    {
        var all = items.ToList();
        var named = string.Join(", ", all.Take(most));
        return all.Count > most ? $"{named} and {all.Count - most} more" : named;
    }
}
