using System.Runtime.InteropServices;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>A text as lines, with an index of which lines hold each run of four characters. It is for many replacements.</summary>
internal sealed class IndexedLines : StructuredText
{
    private const int RunLength = 4;

    private readonly List<string> lines;

    // A line stays listed for what it once held, so the lists only tell where to look.
    private readonly Dictionary<long, List<int>> linesByRun = [];

    public IndexedLines(string text)
    {
        lines = LineEndings.SplitKeeping(text);
        for (var number = 0; number < lines.Count; number++)
            Index(number);
    }

    /// <summary>The lines that hold a text, which must have no line ending.</summary>
    public IEnumerable<string> With(string part) => NumbersWith(part).Select(number => lines[number]);

    /// <summary>Gives each line that holds a text to a function that changes it. Returns whether any has changed.</summary>
    public bool Change(string part, Func<string, string> change)
    {
        var hasChanged = false;
        foreach (var number in NumbersWith(part).ToList())
        {
            var changed = change(lines[number]);
            if (changed == lines[number])
                continue;
            lines[number] = changed;
            Index(number);
            hasChanged = true;
        }

        return hasChanged;
    }

    public override Printout Print() => new(string.Concat(lines));

    private static long RunAt(string text, int at) => MemoryMarshal.Read<long>(MemoryMarshal.AsBytes(text.AsSpan(at, RunLength)));

    private IEnumerable<int> NumbersWith(string part)
    {
        List<int>? fewest = null;
        for (var at = 0; at + RunLength <= part.Length; at++)
        {
            if (!linesByRun.TryGetValue(RunAt(part, at), out var numbers))
                return [];
            if (fewest is null || numbers.Count < fewest.Count)
                fewest = numbers;
        }

        var candidates = fewest?.Distinct() ?? Enumerable.Range(0, lines.Count);
        return candidates.Where(number => lines[number].Contains(part, StringComparison.Ordinal));
    }

    private void Index(int number)
    {
        var line = lines[number];
        for (var at = 0; at + RunLength <= line.Length; at++)
        {
            ref var numbers = ref CollectionsMarshal.GetValueRefOrAddDefault(linesByRun, RunAt(line, at), out _);
            numbers ??= [];
            if (numbers.Count == 0 || numbers[^1] != number)
                numbers.Add(number);
        }
    }
}
