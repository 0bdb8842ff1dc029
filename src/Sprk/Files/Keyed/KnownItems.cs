namespace Sprk.Files;

/// <summary>
/// Tells whether a list has an item already. A set takes much memory, so it is made only once a second item is added.
/// </summary>
/// <param name="meanings">Gives what each item means, as the list is at that time.</param>
internal sealed class KnownItems<TMeaning>(Func<IEnumerable<TMeaning>> meanings)
{
    private HashSet<TMeaning>? set;
    private bool wasAsked;

    public bool Has(TMeaning meaning)
    {
        if (wasAsked)
            set ??= [.. meanings()];
        wasAsked = true;
        return set?.Contains(meaning) ?? meanings().Contains(meaning);
    }

    /// <summary>To be called when the list has got an item.</summary>
    public void Add(TMeaning meaning) => set?.Add(meaning);
}
