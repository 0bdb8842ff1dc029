namespace Sprk.Refresh;

/// <summary>Pairs files that have gone with files that have appeared, by how much of their content they share.</summary>
internal static class Likeness
{
    // Git's threshold.
    private const int LeastPercent = 50;

    // Texts with fewer characters than this, apart from indentation and line endings, are alike by chance too often.
    private const int LeastWeight = 24;

    // A binary file or a link counts as one long line, so only an exact copy is like it.
    private const int WholeWeight = 1000;

    /// <summary>The new path of each file that has one clear counterpart. Equally good candidates rule each other out.</summary>
    public static Dictionary<string, string> Pair(
        IEnumerable<KeyValuePair<string, BaseFile>> gone,
        IEnumerable<KeyValuePair<string, BaseFile>> appeared
    )
    {
        Dictionary<string, string> pairs = [];
        HashSet<string> settledSources = [];
        HashSet<string> settledTargets = [];
        foreach (var equals in Matches(gone, appeared).GroupBy(match => match.Rank).OrderByDescending(group => group.Key))
        {
            var open = equals.Where(match => !settledSources.Contains(match.From) && !settledTargets.Contains(match.To)).ToList();
            var bySource = open.ToLookup(match => match.From);
            var byTarget = open.ToLookup(match => match.To);
            foreach (var match in open)
            {
                if (bySource[match.From].Count() == 1 && byTarget[match.To].Count() == 1)
                    pairs[match.From] = match.To;
                settledSources.Add(match.From);
                settledTargets.Add(match.To);
            }
        }

        return pairs;
    }

    private static IEnumerable<Match> Matches(
        IEnumerable<KeyValuePair<string, BaseFile>> gone,
        IEnumerable<KeyValuePair<string, BaseFile>> appeared
    )
    {
        var sources = gone.Select(pair => new Sample(pair.Key, pair.Value)).Where(sample => sample.Weight >= LeastWeight).ToList();
        if (sources.Count == 0)
            yield break;
        var holders = sources
            .SelectMany(source => source.Lines.Keys, (source, line) => (Source: source, Line: line))
            .ToLookup(entry => entry.Line, entry => entry.Source);
        foreach (var (path, file) in appeared)
        {
            var target = new Sample(path, file);
            Dictionary<Sample, long> shared = [];
            foreach (var (line, weight) in target.Lines)
            {
                foreach (var source in holders[line])
                    shared[source] = shared.GetValueOrDefault(source) + Math.Min(weight, source.Lines[line]);
            }

            foreach (var (source, weight) in shared)
            {
                var percent = (int)(weight * 100 / Math.Max(source.Weight, target.Weight));
                if (percent >= LeastPercent)
                    yield return new(source.Path, path, RankOf(source.Path, path, percent));
            }
        }
    }

    // A file that keeps its name wins over a closer copy under another name, since files often start as copies.
    private static (bool KeepsName, int Percent, int SharedNames) RankOf(string from, string to, int percent)
    {
        var sharedNames = from.Split('/').Intersect(to.Split('/')).Count();
        return (Path.GetFileName(from) == Path.GetFileName(to), percent, sharedNames);
    }

    private sealed record Match(string From, string To, (bool KeepsName, int Percent, int SharedNames) Rank);

    /// <summary>A file as its different lines, each with the number of characters that it accounts for.</summary>
    private sealed class Sample
    {
        public Sample(string path, BaseFile file)
        {
            Path = path;
            if (file.Text is null && (file.Hash ?? file.Link) is { } whole)
                Lines["\n" + whole] = WholeWeight;
            var lines = file.Text?.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            foreach (var line in lines ?? [])
                Lines[line] = Lines.GetValueOrDefault(line) + line.Length;
            Weight = Lines.Values.Sum();
        }

        public string Path { get; }

        public Dictionary<string, long> Lines { get; } = [];

        public long Weight { get; }
    }
}
