using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>A text with its marked blocks found once, so that setting each of them costs only its own length.</summary>
internal sealed class BlockText : StructuredText
{
    private readonly string path;
    private readonly string ending;
    private readonly Dictionary<string, Markers> markers = [];
    private readonly Dictionary<string, Splice> changes = [];
    private string text;

    public BlockText(Source source, string ending)
    {
        path = source.Path;
        text = source.Text;
        this.ending = ending;
        FindMarkers();
    }

    public bool Has(string id) => markers.ContainsKey(id);

    public bool Set(MarkedBlock block, string content)
    {
        // One block may lie inside another, and then an earlier change may have moved or removed its markers.
        if (markers[block.Id].IsNested)
            ApplyChanges();
        var found = markers.GetValueOrDefault(block.Id) ?? new();
        var lineFeed = ending[^1];
        var openLineEnd = found.Open >= 0 && found.Close > found.Open
            ? text.IndexOf(lineFeed, found.Open, found.Close - found.Open)
            : -1;
        if (openLineEnd < 0)
            throw new SprkException(
                Codes.MissingAnchor,
                $"'{path}' has lost the marker line '{(found.Open < 0 ? block.OpenMarker : block.CloseMarker)}'",
                hint: "put it back, or remove the other one"
            );
        var start = openLineEnd + 1;
        var end = text.LastIndexOf(lineFeed, found.Close) + 1;
        var wanted = LineEndings.To(ending, Indented(content, IndentAt(found.Open)));
        var present = changes.TryGetValue(block.Id, out var earlier) ? earlier.Text : text[start..end];
        if (present == wanted)
            return false;
        changes[block.Id] = new(start, end, wanted);
        if (found.IsNested || MarkedBlock.MarkersIn(content).Any())
            ApplyChanges();
        return true;
    }

    public override Printout Print()
    {
        ApplyChanges();
        return new(text);
    }

    private static string Indented(string content, string indent) =>
        string.Concat(LineEndings.SplitKeeping(content).Select(line => line is "\n" or "\r\n" ? line : indent + line));

    private string IndentAt(int offset)
    {
        var line = text.AsSpan((text.LastIndexOf(ending[^1], offset) + 1)..offset);
        return line[..(line.Length - line.TrimStart(" \t").Length)].ToString();
    }

    private void ApplyChanges()
    {
        if (changes.Count == 0)
            return;
        text = Splice.Apply(text, [.. changes.Values.OrderBy(change => change.Start)]);
        changes.Clear();
        FindMarkers();
    }

    private void FindMarkers()
    {
        markers.Clear();
        List<Markers> unclosed = [];
        foreach (var (id, opens, at) in MarkedBlock.MarkersIn(text))
        {
            markers.TryAdd(id, new());
            var block = markers[id];
            if (opens && block.Open < 0)
            {
                block.Open = at;
                block.Close = -1;
                unclosed.Add(block);
                if (unclosed.Count > 1)
                    unclosed.ForEach(open => open.IsNested = true);
            }
            else if (!opens && block.Close < 0)
            {
                block.Close = at;
                unclosed.Remove(block);
            }
        }
    }

    private sealed class Markers
    {
        public int Open { get; set; } = -1;

        public int Close { get; set; } = -1;

        public bool IsNested { get; set; }
    }
}
