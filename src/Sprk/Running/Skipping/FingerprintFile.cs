using Sprk.Files;
using Sprk.Platform;

namespace Sprk.Running;

/// <summary>
/// The file in the state folder that holds one task's fingerprint. It is replaced in one step and never flushed, since a
/// damaged one only costs a rerun.
/// </summary>
internal sealed class FingerprintFile(string stateFolder, UInt128 key, Disk disk)
{
    private const int MostFiles = 4000;
    private const int KeptAfterPruning = 3000;

    private readonly string folder = Path.Join(stateFolder, "fingerprints");

    public string FullPath => Path.Join(folder, key.ToString("x32", CultureInfo.InvariantCulture));

    /// <summary>Whether the latest read found a file, sound or not.</summary>
    public bool Exists { get; private set; }

    /// <summary>Whether the latest read found the file of a newer sprk, which must be left alone.</summary>
    public bool IsNewer { get; private set; }

    public TaskFingerprint? Read()
    {
        Exists = FileSystem.Exists(FullPath);
        var bytes = Exists ? FileSystem.Bytes(FullPath, Array.MaxLength) : null;
        IsNewer = TaskFingerprint.IsNewer(bytes);
        return bytes is null ? null : TaskFingerprint.Parse(bytes);
    }

    public void Write(TaskFingerprint fingerprint)
    {
        disk.EnsureFolder(folder, Modes.PrivateFolder);
        if (!Exists)
            Prune();
        var draft = $"{FullPath}.{Random.Shared.NextInt64():x}";
        disk.CreateFile(draft, new(fingerprint.ToBytes()), Modes.PrivateFile);
        disk.Rename(draft, FullPath);
    }

    public void Delete() => disk.Delete(FullPath);

    private void Prune()
    {
        var names = FileCalls.Current.NamesIn(folder);
        if (names.Count < MostFiles)
            return;
        var paths = names.ConvertAll(name => Path.Join(folder, name));
        foreach (var path in paths.OrderByDescending(path => FileSystem.StatOf(path).ModifiedTicks).Skip(KeptAfterPruning))
        {
            try
            {
                if (!TaskFingerprint.IsNewer(FileSystem.Bytes(path, Array.MaxLength)))
                    disk.Delete(path);
            }
            catch (IOException)
            {
                // Another run is pruning too.
            }
        }
    }
}
