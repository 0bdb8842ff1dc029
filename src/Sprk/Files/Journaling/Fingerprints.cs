using Sprk.Platform;

namespace Sprk.Files;

/// <summary>Short texts that stand for what is at a path. Equal ones mean equal kind, mode and content.</summary>
internal static class Fingerprints
{
    public const string Folder = "d";

    public static string OfFile(int mode, UInt128 hash) => string.Create(CultureInfo.InvariantCulture, $"f{mode:x3}{hash:x32}");

    public static string OfLink(string target) => "l" + target;

    /// <summary>The fingerprints of these paths and of all under them.</summary>
    public static Dictionary<string, string> Scan(IEnumerable<string> paths)
    {
        var entries = paths.SelectMany(FileSystem.Tree).ToList();
        var fingerprints = new string[entries.Count];
        ParallelLoop.Each(entries.Count, i => fingerprints[i] = Of(entries[i].Path, entries[i].Stat));
        Dictionary<string, string> found = new(entries.Count);
        for (var i = 0; i < fingerprints.Length; i++)
            found[entries[i].Path] = fingerprints[i];
        return found;
    }

    public static bool AreSame(string one, string other) => ByRelativePath(one).SequenceEqual(ByRelativePath(other));

    /// <summary>Whether all that is in one folder is in another too.</summary>
    public static bool IsPartOf(string part, string whole) => ByRelativePath(whole).ToHashSet().IsSupersetOf(ByRelativePath(part));

    public static byte[] Write(Dictionary<string, string> fingerprints) =>
        Rows.Write(fingerprints.Select(pair => new[] { pair.Value, pair.Key }));

    public static Dictionary<string, string>? Read(string path)
    {
        if (!FileSystem.Exists(path))
            return null;
        Dictionary<string, string> fingerprints = [];
        var text = StrayBytes.Decode(FileSystem.Bytes(path, Array.MaxLength));
        var completeLines = text[..(text.LastIndexOf('\n') + 1)];
        foreach (var row in Rows.Read(completeLines).Where(row => row.Length == 2))
            fingerprints[row[1]] = row[0];
        return fingerprints;
    }

    private static IEnumerable<(string Path, string Fingerprint)> ByRelativePath(string top) =>
        FileSystem.Tree(top).Select(entry => (entry.Path[top.Length..], Of(entry.Path, entry.Stat)));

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
