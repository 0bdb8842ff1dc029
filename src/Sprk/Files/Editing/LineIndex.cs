using Sprk.Text;

namespace Sprk.Files;

/// <summary>Finds where whole lines stand in a text, indentation aside.</summary>
internal sealed class LineIndex(string text)
{
    // An index takes many times the text's room, so it is made only for a text that is asked about again and again.
    private const int MostScans = 16;

    private readonly Dictionary<string, List<int>> places = [];
    private readonly List<int> starts = [];
    private int scans;

    public int Count(string part) => Find(part).Count;

    /// <summary>The index and the offset of the first line of each match.</summary>
    public List<(int Line, int Offset)> Find(string part)
    {
        var sought = Array.ConvertAll(LineEndings.Split(part), line => line.Trim(' ', '\t'));
        if (sought.Length == 0)
            return [];
        if (scans++ < MostScans)
            return Scan(sought);
        if (starts.Count == 0)
            Index();
        if (!Array.TrueForAll(sought, places.ContainsKey))
            return [];

        // Only the places of the rarest sought line need to be tried.
        var rarest = Enumerable.Range(0, sought.Length).MinBy(i => places[sought[i]].Count);
        List<(int, int)> found = [];
        foreach (var place in places[sought[rarest]])
        {
            var line = place - rarest;
            if (line >= 0 && StartsWithLines(text.AsSpan(starts[line]), sought))
                found.Add((line, starts[line]));
        }

        return found;
    }

    private static bool StartsWithLines(ReadOnlySpan<char> rest, string[] sought)
    {
        foreach (var line in sought)
        {
            if (rest.IsEmpty || !TextLines.TakeFirst(ref rest).Trim(" \t").SequenceEqual(line))
                return false;
        }

        return true;
    }

    private List<(int, int)> Scan(string[] sought)
    {
        List<(int, int)> found = [];
        var rest = text.AsSpan();
        for (var line = 0; !rest.IsEmpty; line++)
        {
            if (StartsWithLines(rest, sought))
                found.Add((line, text.Length - rest.Length));
            TextLines.TakeFirst(ref rest);
        }

        return found;
    }

    private void Index()
    {
        for (var rest = text.AsSpan(); !rest.IsEmpty;)
        {
            var index = starts.Count;
            starts.Add(text.Length - rest.Length);
            var line = TextLines.TakeFirst(ref rest).Trim(" \t").ToString();
            if (places.TryGetValue(line, out var found))
                found.Add(index);
            else
                places[line] = [index];
        }
    }
}
