using Sprk.Files;
using Sprk.Hosting;

namespace Sprk.Keeping;

/// <summary>
/// What a user has stored. The personal Sprkfile and its files share the folder, so these names have a prefix.
/// </summary>
/// <param name="Folder">The configuration folder.</param>
/// <param name="StateFolder">The state folder.</param>
internal sealed record Stores(string Folder, string StateFolder)
{
    public const string Prefix = Bundle.StorePrefix;

    /// <summary>Where a tool was switched to, and its name.</summary>
    public Table Settings => Named("settings", 2);

    /// <summary>The path of each trusted file.</summary>
    public Table Trusted => Named("trust", 1);

    /// <summary>Name and text.</summary>
    public Table Snippets => Named("snippets", 2);

    /// <summary>A tool's name, its file under <see cref="InstalledFolder"/>, its source and its commit.</summary>
    public Table Installed => Named("installed", 4);

    public string InstalledFolder => Path.Join(Folder, Prefix + "installed");

    /// <summary>Name, folder, and whether it was marked or created.</summary>
    public Table Places => new(Path.Join(StateFolder, "places.txt"), "places", 3);

    private Table Named(string kind, int columns) => new(Path.Join(Folder, $"{Prefix}{kind}.txt"), kind, columns);
}
