using Sprk.Files;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>
/// Puts earlier values back where a generator makes new ones at each run: ids, ports, keys and time stamps. What differs
/// between two runs of today's generator is such a part, and not a change of the tool.
/// </summary>
/// <param name="files">What one run made, which is changed in place.</param>
/// <param name="earlier">What the record has.</param>
internal sealed class ChangingParts(SortedDictionary<string, Node> files, IReadOnlyDictionary<string, BaseFile> earlier)
{
    // The first run, before any name or value is put back.
    private readonly Dictionary<string, BaseFile> made = files.ToDictionary(pair => pair.Key, pair => BaseFile.Of(pair.Value));
    private readonly Dictionary<string, Node> nodes = new(files);
    private readonly List<Dictionary<string, BaseFile>> reruns = [];

    /// <summary>Whether a file has other content than in the record, or may have another name.</summary>
    public bool DiffersFromEarlier()
    {
        var hasLostFile = earlier.Keys.Any(path => !files.ContainsKey(path));
        bool Differs(string path, Node node)
        {
            if (!earlier.TryGetValue(path, out var was))
                return hasLostFile;
            return !was.IsKept && !was.HasSameContent(BaseFile.Of(node));
        }

        return files.Any(pair => Differs(pair.Key, pair.Value));
    }

    /// <summary>Takes in one more run, and puts back all that is now known to change.</summary>
    public void Learn(SortedDictionary<string, Node> rerun)
    {
        // A rerun's files go by the names that they have in the first run.
        var namesInFirst = Counterparts(
            [.. rerun.Keys.Except(made.Keys)],
            [.. made.Keys.Except(rerun.Keys).Order(StringComparer.Ordinal)]
        );
        reruns.Add(rerun.ToDictionary(pair => namesInFirst.GetValueOrDefault(pair.Key, pair.Key), pair => BaseFile.Of(pair.Value)));
        foreach (var (other, path) in namesInFirst)
            TakeEarlierName(path, other);

        var values = new EarlierValues();
        List<(Node Node, ChangingText Text)> texts = [];
        foreach (var (path, node) in files)
        {
            var first = nodes.ContainsKey(path) ? path : nodes.First(pair => pair.Value == node).Key;
            var others = reruns.Select(run => run.GetValueOrDefault(first)).OfType<BaseFile>().ToList();
            if (others.TrueForAll(made[first].HasSameContent))
                continue;
            var was = earlier.GetValueOrDefault(path);
            if (made[first].Text is { } text)
                texts.Add((node, new(text, [.. others.Select(other => other.Text ?? "")], was?.Text ?? "", values)));
            else if (was is not null)
                BaseFile.Pin(node, was);
        }

        // The texts are written only now, since a new line in one file may need an earlier value that was found in another.
        foreach (var (node, text) in texts)
        {
            var own = TextForm.Decode(node.Content.ToBytes(), out var form);
            node.BecomeFile(new(form.Encode(LineEndings.To(LineEndings.Of(own), text.WithEarlierValues()), node.Path)));
        }
    }

    private static Dictionary<string, string> Counterparts(List<string> some, List<string> others) =>
        some.Count == others.Count ? some.Zip(others).ToDictionary() : [];

    // A migration, for one, is named after the moment when it was made.
    private void TakeEarlierName(string path, string otherPath)
    {
        var shape = new LineShape(path, [otherPath]);
        var earlierName = earlier.Keys.FirstOrDefault(name => !files.ContainsKey(name) && shape.ValuesIn(name) is not null);
        if (earlierName is not null && files.Remove(path, out var node))
            files[earlierName] = node;
    }
}
