using Sprk.Platform;

namespace Sprk.Files;

/// <summary>Fingerprints of paths: equal marks mean equal kind, mode and content.</summary>
internal static class Fingerprints
{
    public const string Folder = "d";

    public static string OfFile(int mode, UInt128 hash) => string.Create(CultureInfo.InvariantCulture, $"f{mode:x3}{hash:x32}");

    public static string OfLink(string target) => "l" + target;

    /// <summary>The marks of these paths and of all under them.</summary>
    public static Dictionary<string, string> Scan(IEnumerable<string> paths)
    {
        var entries = paths.SelectMany(FileSystem.Tree).ToList();
        var marks = new string[entries.Count];
        ParallelLoop.Each(entries.Count, i => marks[i] = Of(entries[i].Path, entries[i].Stat));
        Dictionary<string, string> found = new(entries.Count);
        for (var i = 0; i < marks.Length; i++)
            found[entries[i].Path] = marks[i];
        return found;
    }

    public static bool AreSame(string one, string other) =>
        FileSystem.Tree(one)
            .Select(entry => (entry.Path[one.Length..], Of(entry.Path, entry.Stat)))
            .SequenceEqual(FileSystem.Tree(other).Select(entry => (entry.Path[other.Length..], Of(entry.Path, entry.Stat))));

    public static byte[] Write(Dictionary<string, string> marks) =>
        Rows.Write(marks.Select(mark => new[] { mark.Value, mark.Key }));

    public static Dictionary<string, string>? Read(string path)
    {
        if (!FileSystem.Exists(path))
            return null;
        Dictionary<string, string> marks = [];
        var text = StrayBytes.Decode(FileSystem.Bytes(path, Array.MaxLength));
        foreach (var row in Rows.Read(text[..(text.LastIndexOf('\n') + 1)]).Where(row => row.Length == 2))
            marks[row[1]] = row[0];
        return marks;
    }

    public static string Of(string path, Stat stat)
    {
        try
        {
            return stat.Kind switch
            {
                Kind.File => OfFile(stat.Mode, new Content(path, stat.Size).Hash()),
                Kind.Link => OfLink(FileSystem.TargetOf(path)),
                _ => Folder,
            };
        }
        catch (DiskException)
        {
            // A command may leave a file that cannot be read; it can still be moved.
            return $"u{stat.Size}-{stat.ModifiedTicks}";
        }
    }
}
