using Sprk.Text;

namespace Sprk.Files;

/// <summary>Counts how often whole lines stand in a text, indentation aside.</summary>
internal sealed class LineIndex(string text)
{
    // An index takes many times the text's room, so it is made only for a text that is asked about again and again.
    private const int MostScans = 16;

    private readonly Dictionary<string, List<int>> places = [];
    private string[]? lines;
    private int scans;

    public int Count(string part)
    {
        var sought = Bare(part);
        if (sought.Length == 0)
            return 0;
        if (scans++ < MostScans)
            return Scan(sought);
        lines ??= Index();
        if (!Array.TrueForAll(sought, places.ContainsKey))
            return 0;
        var rarest = Enumerable.Range(0, sought.Length).MinBy(i => places[sought[i]].Count);
        return places[sought[rarest]].Count(at => at >= rarest && lines.AsSpan(at - rarest).StartsWith(sought));
    }

    private static string[] Bare(string text) => Array.ConvertAll(LineEndings.Split(text), line => line.Trim(' ', '\t'));

    private static ReadOnlySpan<char> TakeLine(ref ReadOnlySpan<char> rest)
    {
        var line = rest.IndexOfAny('\r', '\n') is >= 0 and var end ? rest[..end] : rest;
        rest = rest[line.Length..];
        rest = rest[(rest is ['\r', '\n', ..] ? 2 : Math.Min(rest.Length, 1))..];
        return line.Trim(" \t");
    }

    private int Scan(string[] sought)
    {
        var count = 0;
        for (var from = text.AsSpan(); !from.IsEmpty; TakeLine(ref from))
        {
            var matched = 0;
            for (var rest = from; matched < sought.Length && !rest.IsEmpty && TakeLine(ref rest).SequenceEqual(sought[matched]);)
                matched++;
            count += matched == sought.Length ? 1 : 0;
        }

        return count;
    }

    private string[] Index()
    {
        var all = Bare(text);
        for (var i = 0; i < all.Length; i++)
        {
            if (!places.TryGetValue(all[i], out var found))
                places[all[i]] = found = new(1);
            found.Add(i);
        }

        return all;
    }
}
