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
        var sought = TrimmedLines(part);
        if (sought.Length == 0)
            return 0;
        if (scans++ < MostScans)
            return Scan(sought);
        lines ??= Index();
        if (!Array.TrueForAll(sought, places.ContainsKey))
            return 0;

        // Only the places of the rarest sought line need to be tried.
        var rarest = Enumerable.Range(0, sought.Length).MinBy(i => places[sought[i]].Count);
        return places[sought[rarest]].Count(at => at >= rarest && lines.AsSpan(at - rarest).StartsWith(sought));
    }

    private static string[] TrimmedLines(string text) => Array.ConvertAll(LineEndings.Split(text), line => line.Trim(' ', '\t'));

    private static ReadOnlySpan<char> TakeLine(ref ReadOnlySpan<char> rest)
    {
        var end = rest.IndexOfAny('\r', '\n');
        var line = end < 0 ? rest : rest[..end];
        rest = rest[line.Length..];
        var endingLength = rest is ['\r', '\n', ..] ? 2 : Math.Min(rest.Length, 1);
        rest = rest[endingLength..];
        return line.Trim(" \t");
    }

    private static bool StartsWithLines(ReadOnlySpan<char> rest, string[] sought)
    {
        foreach (var line in sought)
        {
            if (rest.IsEmpty || !TakeLine(ref rest).SequenceEqual(line))
                return false;
        }

        return true;
    }

    private int Scan(string[] sought)
    {
        var count = 0;
        for (var from = text.AsSpan(); !from.IsEmpty; TakeLine(ref from))
        {
            if (StartsWithLines(from, sought))
                count++;
        }

        return count;
    }

    private string[] Index()
    {
        var all = TrimmedLines(text);
        for (var i = 0; i < all.Length; i++)
        {
            if (places.TryGetValue(all[i], out var found))
                found.Add(i);
            else
                places[all[i]] = [i];
        }

        return all;
    }
}
