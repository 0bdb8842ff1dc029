namespace Sprk.Syntax;

/// <summary>The directives that a Sprkfile can use: the library's, and then those that a program has added.</summary>
internal sealed class DirectiveTable(DirectiveSpec[] standard)
{
    private readonly List<DirectiveSpec> added = [];

    // A program may have added a step before the library had one of that name, and then keeps it.
    public IEnumerable<DirectiveSpec> All => standard.Where(directive => Find(directive.Name) == directive).Concat(added);

    public DirectiveSpec? Find(string name) =>
        added.Find(directive => directive.Name == name) ?? Array.Find(standard, directive => directive.Name == name);

    /// <summary>Adds a directive, or returns false because its name is taken.</summary>
    public bool TryAdd(DirectiveSpec directive)
    {
        if (Find(directive.Name) is { } known && !known.Has(Traits.YieldsToHost))
            return false;
        added.Add(directive);
        return true;
    }

    /// <summary>Adds those of another table whose names are free.</summary>
    public void AddAll(DirectiveTable other) => other.added.ForEach(directive => TryAdd(directive));
}
