namespace GitTimes;

/// <summary>The times of files, by path and content. As text, it is a sorted line for each.</summary>
internal sealed class Record(Dictionary<Entry, Stamp> times)
{
    public const string Folder = ".git-times";
    public const string File = Folder + "/record";

    /// <summary>Where both sides of a merge changed the same lines, git keeps both, and the blob ids tell which apply.</summary>
    public const string Attributes = "* text eol=lf\nrecord merge=union\n";

    public static Record Empty { get; } = new([]);

    public int Count => times.Count;

    /// <summary>Lines may be in any order, and of two for one entry the later time counts, since a merge leaves both kinds.</summary>
    public static Record Parse(string text)
    {
        Dictionary<Entry, Stamp> times = [];
        var number = 0;
        foreach (var line in text.AsSpan().TrimStart('\uFEFF').EnumerateLines())
        {
            number++;
            if (line.IsEmpty)
                continue;
            var (first, last) = (line.IndexOf('\t'), line.LastIndexOf('\t'));
            if (first == last || Stamp.Parse(line[(last + 1)..]) is not { } time)
                throw new FormatException(
                    $"line {number} of {File} is not a path, a blob id and a time; mend it, and stage it with git add"
                );
            var entry = new Entry(line[..first].ToString(), line[(first + 1)..last].ToString());
            if (!times.TryGetValue(entry, out var known) || time.IsAfter(known))
                times[entry] = time;
        }

        return new(times);
    }

    /// <summary>A record of those entries that have a time.</summary>
    public static Record Of(IEnumerable<Entry> entries, Func<Entry, Stamp?> timeOf)
    {
        Dictionary<Entry, Stamp> times = [];
        foreach (var entry in entries.Where(entry => !entry.Path.StartsWith(Folder + "/", StringComparison.Ordinal)))
        {
            if (timeOf(entry) is { } time)
                times[entry] = time;
        }

        return new(times);
    }

    public Stamp? TimeOf(Entry entry) => times.TryGetValue(entry, out var time) ? time : null;

    public override string ToString() =>
        string.Concat(times.Select(pair => $"{pair.Key.Path}\t{pair.Key.Blob}\t{pair.Value}\n").Order(StringComparer.Ordinal));
}
