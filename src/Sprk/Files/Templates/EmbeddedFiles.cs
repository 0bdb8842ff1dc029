using System.Reflection;
using Sprk.Diagnostics;
using Sprk.Platform;

namespace Sprk.Files;

/// <summary>Unpacks templates from the resources of an assembly, so that they are copied as any others are.</summary>
internal sealed class EmbeddedFiles : IDisposable
{
    private readonly Dictionary<(Assembly, string), string> unpacked = [];
    private readonly Scratch scratch = new();
    private readonly Disk disk = new();

    /// <summary>The full path of a resource, or of the folder of all whose names start with it. It lasts until this is disposed.</summary>
    public string PathOf(Assembly assembly, string source)
    {
        var top = WithSlashes(source).TrimEnd('/');
        if (unpacked.TryGetValue((assembly, top), out var known))
            return known;
        bool IsWanted(string name) => WithSlashes(name + "/").StartsWith(top + "/", StringComparison.Ordinal);
        var names = Array.FindAll(assembly.GetManifestResourceNames(), IsWanted);
        if (names.Length == 0)
            throw new SprkException(
                Codes.MissingFile,
                $"the assembly {assembly.GetName().Name} has no embedded file or folder '{top}'",
                hint: $"embed its files with LogicalName=\"{top}/%(RecursiveDir)%(Filename)%(Extension)\""
            );
        var folder = scratch.AddFolder(unpacked.Count.ToString(CultureInfo.InvariantCulture));
        foreach (var name in names)
            Unpack(assembly, name, folder);
        return unpacked[(assembly, top)] = Paths.Full(folder, top);
    }

    public void Dispose() => scratch.Dispose();

    // A build on Windows puts backslashes in the names.
    private static string WithSlashes(string name) => name.Replace('\\', '/');

    private void Unpack(Assembly assembly, string name, string folder)
    {
        var parts = WithSlashes(name).Split('/');
        if (Array.Exists(parts, part => part is "" or "." or ".."))
            throw new SprkException(Codes.BadValue, $"the resource name '{name}' is not a plain path");
        Array.ForEach(parts, Plan.RequireStorableName);
        using var resource = assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);

        // A resource has no mode, so a script is known by its first line.
        int? mode = bytes.AsSpan().StartsWith("#!"u8) ? Modes.Folder & ~Permissions.ReadUmask() : null;
        var path = Path.Join([folder, .. parts]);
        disk.EnsureFolder(Paths.Parent(path));
        disk.CreateFile(path, new(bytes), mode);
    }
}
