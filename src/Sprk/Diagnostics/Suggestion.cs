namespace Sprk.Diagnostics;

/// <summary>Finds what a mistyped word was meant to be.</summary>
internal static class Suggestion
{
    public static string? For(string typed, IEnumerable<string> known, string prefix = "") =>
        Nearest(typed, known) is { } word ? $"did you mean '{prefix}{word}'?" : null;

    /// <summary>Also sees that <c>dry-run</c>, which a hole reads as a subtraction, stands for <c>dry_run</c>.</summary>
    public static string? ForName(string typed, IEnumerable<string> known, SourceRange place)
    {
        var written = place.Slice(0, 100).Text.Replace('-', '_');
        var joined = known
            .Where(word => word.Length > typed.Length && written.StartsWith(word, StringComparison.Ordinal))
            .MaxBy(word => word.Length);
        return For(joined ?? typed, known);
    }

    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        var typedLength = typed.TrimStart('-').Length;
        var mostEdits = Math.Clamp(typedLength / 3, 1, 3);
        string? nearest = null;
        foreach (var word in known)
        {
            if (Math.Abs(word.Length - typed.Length) > mostEdits || word.Length >= 100)
                continue;
            var distance = Distance(typed, word);
            var replacesEveryLetter = distance >= typedLength && word.Length == typed.Length;
            if (distance > mostEdits || replacesEveryLetter)
                continue;
            nearest = word;

            // A later word must be nearer still.
            mostEdits = distance - 1;
        }

        if (nearest is not null || typedLength < 3)
            return nearest;
        return known.FirstOrDefault(word => word.StartsWith(typed, StringComparison.OrdinalIgnoreCase));
    }

    // Edits between two words, where swapping neighbours is one edit.
    private static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var same = char.ToLowerInvariant(a[i - 1]) == char.ToLowerInvariant(b[j - 1]);
                var byAddingOrRemoving = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                var byReplacing = edits[i - 1, j - 1] + (same ? 0 : 1);
                edits[i, j] = Math.Min(byAddingOrRemoving, byReplacing);
                var areSwapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (areSwapped)
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[a.Length, b.Length];
    }
}
