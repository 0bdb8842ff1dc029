using Sprk.Text;

namespace Sprk.Files;

/// <summary>What this run has added to files, so that it is not mistaken for text that they had before the run.</summary>
internal sealed class Additions
{
    private readonly Dictionary<string, List<(Key Key, string Text)>> texts = [];
    private readonly HashSet<(string, Key, string)> made = [];
    private Dictionary<string, string> written = [];

    public Additions Copy()
    {
        var copy = new Additions { written = new(written) };
        foreach (var (path, added) in texts)
            added.ForEach(addition => copy.Add(path, addition.Key, addition.Text));
        return copy;
    }

    public void Add(string path, Key key, string text)
    {
        texts.TryAdd(path, []);
        texts[path].Add((key, text));
        made.Add((path, key, text));
    }

    /// <summary>Drops all that is known of a file, because it is written anew.</summary>
    public void Forget(string path)
    {
        written.Remove(path);
        if (texts.Remove(path, out var added))
            added.ForEach(addition => made.Remove((path, addition.Key, addition.Text)));
    }

    /// <summary>Notes that a step has given the whole text of a file.</summary>
    public void Wrote(string path, string text) => written[path] = text;

    public string WrittenTo(string path) =>
        written.TryGetValue(path, out var text) && text.Length > 0 ? LineEndings.WithFinal(text) : "";

    public bool Has(string path, Key key, string text) => made.Contains((path, key, text));

    public bool HasWord(string path, object step, string word) =>
        texts.TryGetValue(path, out var added)
        && added.Exists(addition => addition.Key.Step == step && addition.Text.Contains(word, StringComparison.Ordinal));

    public IEnumerable<string> To(string path) => texts.GetValueOrDefault(path)?.Select(addition => addition.Text) ?? [];

    /// <summary>Which step added, and at which anchor.</summary>
    public readonly record struct Key(object Step, string Anchor);
}
