namespace Sprk.Running;

/// <summary>Names with values that never change, so that an effect can keep what it saw when it was queued.</summary>
internal sealed class Bindings
{
    public static readonly Bindings None = new([]);

    private readonly KeyValuePair<string, object?>[] pairs;

    private Bindings(KeyValuePair<string, object?>[] pairs) => this.pairs = pairs;

    public string[] Names => Array.ConvertAll(pairs, pair => pair.Key);

    public Bindings With(string name, object? value)
    {
        var at = Array.FindIndex(pairs, pair => pair.Key == name);
        if (at < 0)
            return new([.. pairs, new(name, value)]);
        return new([.. pairs.AsSpan(0, at), new(name, value), .. pairs.AsSpan(at + 1)]);
    }

    public bool TryGet(string name, out object? value)
    {
        foreach (var pair in pairs)
        {
            if (pair.Key != name)
                continue;
            value = pair.Value;
            return true;
        }

        value = null;
        return false;
    }
}
