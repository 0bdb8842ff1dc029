namespace Sprk.Running;

/// <summary>
/// Names with values that never change, so that an effect can keep what it saw when it was queued. They are a tree, in which the
/// bits of a name's hash give the way down. A change copies only the nodes on that way, and shares the rest.
/// </summary>
/// <remarks>The framework's immutable dictionary would keep no order, and would add its code to every start.</remarks>
internal sealed class Bindings
{
    public static readonly Bindings None = new(null, 0, null);

    private readonly Node? top;
    private readonly int count;
    private readonly StringComparer? comparer;

    private Bindings(Node? top, int count, StringComparer? comparer)
    {
        this.top = top;
        this.count = count;
        this.comparer = comparer;
    }

    /// <summary>In the order in which they first got a value.</summary>
    public string[] Names
    {
        get
        {
            var names = new string[count];
            Collect(top, names);
            return names;
        }
    }

    /// <summary>No names yet. Null is the exact comparison.</summary>
    public static Bindings ComparedBy(StringComparer? comparer) => new(null, 0, comparer);

    public Bindings With(string name, object? value)
    {
        var old = Find(name);
        var node = new Node(name, value, old?.Position ?? count, old?.Even, old?.Odd);
        return new(Put(node, top, HashOf(name)), old is null ? count + 1 : count, comparer);
    }

    public bool Has(string name) => Find(name) is not null;

    public object? ValueOrNull(string name) => Find(name)?.Value;

    public bool TryGet(string name, out object? value)
    {
        var node = Find(name);
        value = node?.Value;
        return node is not null;
    }

    private static void Collect(Node? node, string[] names)
    {
        if (node is null)
            return;
        names[node.Position] = node.Name;
        Collect(node.Even, names);
        Collect(node.Odd, names);
    }

    private Node? Find(string name)
    {
        var node = top;
        for (var bits = HashOf(name); node is not null && !IsSame(node.Name, name); bits >>>= 1)
            node = int.IsEvenInteger(bits) ? node.Even : node.Odd;
        return node;
    }

    private Node Put(Node added, Node? node, int bits)
    {
        if (node is null || IsSame(node.Name, added.Name))
            return added;
        if (int.IsEvenInteger(bits))
            return node with { Even = Put(added, node.Even, bits >>> 1) };
        return node with { Odd = Put(added, node.Odd, bits >>> 1) };
    }

    private int HashOf(string name) => comparer?.GetHashCode(name) ?? name.GetHashCode();

    private bool IsSame(string one, string other) => comparer?.Equals(one, other) ?? one == other;

    private sealed record Node(string Name, object? Value, int Position, Node? Even, Node? Odd);
}
