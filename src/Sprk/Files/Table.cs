using Sprk.Platform;

namespace Sprk.Files;

/// <summary>
/// A stored file of rows, keyed by their first field. It is replaced in one step, under a lock, and never when damaged.
/// </summary>
internal sealed class Table(string path, string kind, int columns)
{
    private const int Format = 1;

    public bool Exists => File.Exists(path);

    public List<string[]> Read()
    {
        if (!Exists)
            return [];
        var rows = Rows.Read(FileSystem.Text(path));
        Rows.CheckHeader(path, rows, kind, Format);
        var wrong = rows.FindIndex(1, row => row.Length != columns && row is not [""]);
        if (wrong >= 0)
            throw Rows.Damaged(path, wrong + 1);
        rows.RemoveAt(0);
        rows.RemoveAll(row => row is [""]);
        return rows;
    }

    public string[]? Find(string key) => Read().Find(row => row[0] == key);

    public void Set(params string[] row) =>
        Update(rows =>
        {
            rows.RemoveAll(other => other[0] == row[0]);
            rows.Add(row);
        });

    public void Remove(string key) => Update(rows => rows.RemoveAll(row => row[0] == key));

    public void Update(Action<List<string[]>> change)
    {
        var disk = new Disk();
        disk.EnsureFolder(Paths.Parent(path), Modes.PrivateFolder);
        using var folderLock = FileLock.Take(Path.Join(Paths.Parent(path), ".lock"), CancellationToken.None);
        var rows = Read();
        change(rows);

        // People keep such files as links into a repository of dotfiles.
        var real = FileSystem.Real(path);
        var bytes = Rows.Write([Rows.Header(kind, Format), .. rows.OrderBy(row => row[0], StringComparer.Ordinal)]);
        disk.WriteAt(real + ".part", 0, bytes, flush: true);
        disk.Rename(real + ".part", real);
        disk.Flush(Paths.Parent(real));
    }
}
