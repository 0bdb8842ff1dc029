namespace Sprk.Files;

/// <summary>Counts how often whole lines stand in a text, indentation aside.</summary>
internal sealed class LineIndex
{
    private readonly string[] lines;
    private readonly Dictionary<string, List<int>> places = [];

    public LineIndex(string text)
    {
        lines = Bare(text);
        for (var i = 0; i < lines.Length; i++)
        {
            if (!places.TryGetValue(lines[i], out var found))
                places[lines[i]] = found = new(1);
            found.Add(i);
        }
    }

    public int Count(string text)
    {
        var sought = Bare(text);
        if (sought.Length == 0 || !Array.TrueForAll(sought, places.ContainsKey))
            return 0;
        var rarest = Enumerable.Range(0, sought.Length).MinBy(i => places[sought[i]].Count);
        return places[sought[rarest]].Count(at => at >= rarest && lines.AsSpan(at - rarest).StartsWith(sought));
    }

    private static string[] Bare(string text) => Array.ConvertAll(LineEndings.Split(text), line => line.Trim(' ', '\t'));
}
