using Sprk.Files;

namespace Sprk.Refresh;

/// <summary>A generated text in which some lines differ from run to run.</summary>
internal sealed class ChangingText
{
    private readonly List<string> lines;
    private readonly EarlierValues values;

    // The changing lines that the earlier text has no counterpart for, by their numbers.
    private readonly Dictionary<int, LineShape> unmatched = [];

    /// <param name="text">What one run made.</param>
    /// <param name="reruns">What other runs made.</param>
    /// <param name="earlier">What the record has.</param>
    /// <param name="values">Collects which earlier value each of today's stands for.</param>
    public ChangingText(string text, List<string> reruns, string earlier, EarlierValues values)
    {
        this.values = values;
        lines = [.. text.Split('\n')];
        var otherForms = OtherForms(reruns);
        List<string> old = [.. earlier.Split('\n')];
        foreach (var hunk in LineDiff.Of(old, lines[..]))
        {
            var candidates = old[hunk.OldStart..hunk.OldEnd];
            for (var number = hunk.NewStart; number < hunk.NewEnd; number++)
            {
                if (otherForms.TryGetValue(number, out var forms))
                    Match(number, new(lines[number], forms), candidates);
            }
        }
    }

    public string WithEarlierValues()
    {
        foreach (var (number, shape) in unmatched)
            lines[number] = shape.Filled(values.For);
        return string.Join('\n', lines);
    }

    private Dictionary<int, List<string>> OtherForms(List<string> reruns)
    {
        Dictionary<int, List<string>> forms = [];
        foreach (var rerun in reruns)
        {
            List<string> other = [.. rerun.Split('\n')];
            foreach (var hunk in LineDiff.Of(lines, other))
            {
                for (var number = hunk.OldStart; number < hunk.OldEnd; number++)
                {
                    var counterpart = hunk.NewStart + number - hunk.OldStart;
                    forms.TryAdd(number, []);
                    forms[number].Add(counterpart < hunk.NewEnd ? other[counterpart] : "");
                }
            }
        }

        return forms;
    }

    private void Match(int number, LineShape shape, List<string> candidates)
    {
        var at = candidates.FindIndex(candidate => shape.ValuesIn(candidate) is not null);
        if (at >= 0)
        {
            values.Add(shape.Values, shape.ValuesIn(candidates[at])!);
            lines[number] = candidates[at];
            candidates.RemoveAt(at);
            return;
        }

        // The tool has changed the rest of the line. A value is still known by what stands right before it.
        foreach (var candidate in candidates)
            values.Add(shape.Values, shape.ValuesNear(candidate));
        unmatched[number] = shape;
    }
}

/// <summary>The value that the record has for each of today's changing ones.</summary>
internal sealed class EarlierValues
{
    private readonly Dictionary<string, string> earlier = [];

    public void Add(List<string> todays, IEnumerable<string?> theirs)
    {
        foreach (var (today, then) in todays.Zip(theirs))
        {
            if (then is not null)
                earlier.TryAdd(today, then);
        }
    }

    public string For(string today) => earlier.GetValueOrDefault(today, today);
}
