using System.IO.Enumeration;
using Sprk.Diagnostics;
using Sprk.Keeping;
using Sprk.Sharing;
using Sprk.Syntax;

namespace Sprk.Finding;

/// <summary>All the tools within reach. A layer is read only when a search gets that far.</summary>
internal sealed class Catalog(Session session, Toolbox toolbox, Stores stores)
{
    public const string PersonalName = "personal";

    private Document? personal;
    private List<string[]>? installed;

    /// <summary>The project's file, or one that was named.</summary>
    public Document? Local
    {
        get;
        set
        {
            field = value;
            session.Engine.HidesPersonalBuiltIns = value is not null;
        }
    }

    /// <summary>The first layer that a search may look in.</summary>
    public int FirstLayer { get; set; }

    public string PersonalPath => Path.Join(stores.Folder, session.FileName);

    public Document? Personal =>
        personal ??= File.Exists(PersonalPath)
            ? session.Engine.Read(PersonalPath, new(stores.Folder) { Layer = Layers.Personal }, PersonalName)
            : null;

    public List<string[]> InstalledRows => installed ??= stores.Installed.Read();

    private Document SampleFile => field ??= session.Engine.Read(Samples.Source, new(stores.Folder) { Layer = Layers.Samples });

    /// <summary>The file of this name in a folder, in any letter case.</summary>
    public static string? FileIn(string folder, string name)
    {
        if (File.Exists(Path.Join(folder, name)))
            return Path.Join(folder, name);
        try
        {
            List<string> found = new(
                new FileSystemEnumerable<string>(folder, (ref entry) => entry.ToFullPath(), new() { AttributesToSkip = 0 })
                {
                    ShouldIncludePredicate = (ref entry) =>
                        entry.FileName.Equals(name, StringComparison.OrdinalIgnoreCase) && !entry.IsDirectory,
                }
            );
            return found.Count == 0 ? null : found.Min(StringComparer.Ordinal);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>The nearest Sprkfile, in a folder or above it.</summary>
    public string? ProjectFile(string? folder)
    {
        for (; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (FileIn(folder, session.FileName) is { } path && path != PersonalPath)
                return path;
        }

        return null;
    }

    public IEnumerable<string> Names() =>
        (Local?.Available() ?? [])
            .Concat(Personal?.Available() ?? [])
            .Select(section => section.Name)
            .Concat(InstalledRows.Select(row => row[0]))
            .Concat(toolbox.Select(tool => tool.Name))
            .Concat(toolbox.HasSamples ? SampleFile.Sections.Select(section => section.Name) : [])
            .Distinct();

    /// <summary>
    /// The tools of a name. The search starts at the given layer and wraps round to the earlier ones last, so that a tool means
    /// the same in every folder.
    /// </summary>
    public IEnumerable<Section> Named(string name, int from = Layers.Local)
    {
        const int LayerCount = Layers.Samples + 1;
        for (var i = 0; i < LayerCount; i++)
        {
            var layer = (from + i) % LayerCount;
            foreach (var section in SectionsIn(layer, name).Where(section => section.Name == name))
                yield return section;
        }
    }

    public Tool? Find(string name) =>
        Named(name).FirstOrDefault() is { } section ? session.Engine.Build(section) : toolbox.Find(name);

    public Tool Get(string name) =>
        Find(name)
        ?? throw new SprkException(
            Codes.Usage,
            $"there is no tool '{name}'; the tools are {string.Join(", ", Names())}",
            hint: Suggestion.For(name, Names())
        );

    private IEnumerable<Section> SectionsIn(int layer, string name) =>
        layer switch
        {
            _ when layer < FirstLayer => [],
            Layers.Local => Local?.Available() ?? [],
            Layers.Personal => Personal?.Available() ?? [],
            Layers.Installed => InstalledRows.Find(row => row[0] == name) is { } row
                ? Installation.Open(row, session.Engine, stores).Sections
                : [],
            _ => toolbox.HasSamples && toolbox.Find(name) is null ? SampleFile.Sections : [],
        };
}
