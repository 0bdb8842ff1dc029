namespace Sprk.BuiltIns;

/// <summary>Finds the forms of the values in texts.</summary>
internal sealed class ValueFinder
{
    // Each list has the forms of one text. Longer texts come first, so that they win where two overlap.
    private readonly List<List<ValueForm>> spellings;

    public ValueFinder(List<CapturedValue> values)
    {
        var forms = values.SelectMany((value, at) => ValueForm.Of(value, namesProject: at == 0));
        spellings =
        [
            .. forms
                .Where(form => form.Text.Length > 0)
                .GroupBy(form => form.Text, StringComparer.Ordinal)
                .OrderByDescending(group => group.Key.Length)
                .Select(group => group.OrderByDescending(form => form.Value.Text == form.Text).ToList()),
        ];
    }

    /// <summary>The words that stay although they hold a value: as a part, or in a letter case that no filter makes.</summary>
    public SortedSet<string> SimilarWords { get; } = new(StringComparer.Ordinal);

    /// <summary>The forms that have a text, the preferred one first.</summary>
    public List<ValueForm> FormsOf(string text) => spellings.Find(forms => forms[0].Text == text)!;

    public MarkedText Mark(string text)
    {
        List<ValueMatch> matches = [];
        List<int> nearMisses = [];
        bool[]? isTaken = null;
        foreach (var forms in spellings)
        {
            var wanted = forms[0].Text;
            var start = -1;
            while ((start = text.IndexOf(wanted, start + 1, StringComparison.OrdinalIgnoreCase)) >= 0)
            {
                isTaken ??= new bool[text.Length];
                var stretch = isTaken.AsSpan(start, wanted.Length);
                if (stretch.Contains(true))
                    continue;
                var hasSameCase = text.AsSpan(start).StartsWith(wanted);
                if (!hasSameCase || !WordEdges.AreAround(text, start, start + wanted.Length))
                {
                    nearMisses.Add(start);
                    continue;
                }

                stretch.Fill(true);
                matches.Add(new(start, Choose(forms, WordEdges.StylesAround(text, start, start + wanted.Length))));
            }
        }

        SimilarWords.UnionWith(nearMisses.Where(start => !isTaken![start]).Select(start => WordAt(text, start)));
        return new(text, [.. matches.OrderBy(match => match.Start)]);
    }

    /// <summary>Whether bytes that are no text hold a value, in UTF-8 or UTF-16.</summary>
    public bool IsIn(byte[] bytes)
    {
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];
        var patterns = spellings.SelectMany(forms => encodings.Select(encoding => encoding.GetBytes(forms[0].Text)));
        return patterns.Any(pattern => bytes.AsSpan().IndexOf(pattern) >= 0);
    }

    private static ValueForm Choose(List<ValueForm> forms, string[] styles)
    {
        var suited = styles.Select(style => forms.Find(form => form.Style == style && form.Value == forms[0].Value));
        return suited.FirstOrDefault(form => form is not null) ?? forms[0];
    }

    private static string WordAt(string text, int at)
    {
        // It is only shown, so a hash or encoded data is cut short.
        const int Reach = 24;
        var start = at;
        var end = at + 1;
        while (start > 0 && at - start < Reach && char.IsLetterOrDigit(text[start - 1]))
            start--;
        while (end < text.Length && end - at < Reach && char.IsLetterOrDigit(text[end]))
            end++;
        return text[start..end];
    }
}
