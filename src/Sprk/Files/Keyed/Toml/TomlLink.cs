namespace Sprk.Files;

/// <summary>Leads to an entry, which may not have been made yet, or to none.</summary>
internal readonly struct TomlLink
{
    private readonly TomlEntry? entry;
    private readonly TomlView? view;
    private readonly int number;

    public TomlLink(TomlEntry? entry) => this.entry = entry;

    public TomlLink(TomlView view, int number)
    {
        this.view = view;
        this.number = number;
    }

    public TomlEntry? Entry => view is null ? entry : view.EntryAt(number);

    /// <summary>Writes the entries from here on that have not been made, and returns the first that has.</summary>
    public TomlEntry? WriteUntouched(TextPieces pieces) => view is null ? entry : view.WriteUntouched(number, pieces);
}
