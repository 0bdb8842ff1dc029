namespace Sprk.Running;

/// <summary>Names with values that never change, so that an effect can keep what it saw when it was queued.</summary>
internal sealed class Bindings
{
    public static readonly Bindings None = new([], null);

    private readonly KeyValuePair<string, object?>[] pairs;
    private readonly StringComparer? comparer;

    private Bindings(KeyValuePair<string, object?>[] pairs, StringComparer? comparer)
    {
        this.pairs = pairs;
        this.comparer = comparer;
    }

    public string[] Names => Array.ConvertAll(pairs, pair => pair.Key);

    /// <summary>No names yet. Null is the exact comparison.</summary>
    public static Bindings ComparedBy(StringComparer? comparer) => new([], comparer);

    public Bindings With(string name, object? value)
    {
        var at = Array.FindIndex(pairs, pair => IsSame(pair.Key, name));
        if (at < 0)
            return new([.. pairs, new(name, value)], comparer);
        return new([.. pairs.AsSpan(0, at), new(name, value), .. pairs.AsSpan(at + 1)], comparer);
    }

    public bool TryGet(string name, out object? value)
    {
        foreach (var pair in pairs)
        {
            if (!IsSame(pair.Key, name))
                continue;
            value = pair.Value;
            return true;
        }

        value = null;
        return false;
    }

    private bool IsSame(string one, string other) => comparer?.Equals(one, other) ?? one == other;
}
