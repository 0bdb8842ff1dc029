using Sprk.Platform;

namespace Sprk.Files;

/// <summary>A private temporary folder that goes when disposed.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly Disk disk = new();

    public string Folder { get; } = FileSystem.Real(Directory.CreateTempSubdirectory("sprk-").FullName);

    public string Add(string name, string text, int mode = Modes.PrivateFile)
    {
        var path = Path.Join(Folder, name);
        disk.EnsureFolder(Paths.Parent(path));
        disk.CreateFile(path, new(StrayBytes.Encode(text)), mode);
        return path;
    }

    public string AddFolder(string name)
    {
        disk.EnsureFolder(Path.Join(Folder, name));
        return Path.Join(Folder, name);
    }

    public void Dispose()
    {
        try
        {
            disk.Delete(Folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // What a command left running may still be writing here; the system clears its temporary files in time.
        }
    }
}
