namespace Sprk.Running;

/// <summary>Counts and lists, as messages word them.</summary>
internal static class Phrases
{
    /// <summary>"1 file" or "2 files".</summary>
    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>"a, b and 3 more". Only the items that it names go through <paramref name="show"/>.</summary>
    public static string FirstFew(IEnumerable<string> items, int most, Func<string, string>? show = null)
    {
        var all = items.ToList();
        var first = all.Take(most);
        var named = string.Join(", ", show is null ? first : first.Select(show));
        return all.Count > most ? $"{named} and {all.Count - most} more" : named;
    }
}
