using System.Buffers.Binary;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;

namespace Sprk.BuiltIns;

/// <summary>Reads which files a repository tracks, since git ignores none of those whatever its rules say.</summary>
/// <remarks>Running git would also run what the repository's own settings name.</remarks>
internal static class GitIndex
{
    private const int HeaderLength = 12;
    private const int StatLength = 40;
    private const int HasMoreFlags = 0x4000;

    /// <summary>The full paths of the files that the repository around a folder tracks; none, outside a repository.</summary>
    public static List<string> TrackedAround(string folder)
    {
        if (FileSystem.GitTop(folder) is not { } top)
            return [];
        var git = Path.Join(top, ".git");

        // A work tree or a submodule has a file there, which names the folder.
        if (!FileSystem.IsFolder(git))
            git = Paths.Full(top, FileSystem.Text(git).Replace("gitdir:", "").Trim());
        var index = Path.Join(git, "index");
        if (!FileSystem.Exists(index))
            return [];
        try
        {
            return Read(FileSystem.TextBytes(index), HashLength(git)).ConvertAll(path => Paths.Full(top, path));
        }
        catch (Exception failure) when (failure is ArgumentException or IndexOutOfRangeException or InvalidDataException)
        {
            throw new SprkException(Codes.Damaged, $"'{index}' is no git index that sprk can read", hint: "try git status there");
        }
    }

    private static int HashLength(string git)
    {
        var common = Path.Join(git, "commondir");
        var config = Path.Join(FileSystem.Exists(common) ? Paths.Full(git, FileSystem.Text(common).Trim()) : git, "config");
        var usesSha256 = FileSystem.Exists(config)
            && FileSystem.Text(config).Contains("objectformat = sha256", StringComparison.OrdinalIgnoreCase);
        return usesSha256 ? 32 : 20;
    }

    private static List<string> Read(byte[] index, int hashLength)
    {
        var version = BinaryPrimitives.ReadInt32BigEndian(index.AsSpan(4));
        if (!index.AsSpan().StartsWith("DIRC"u8) || version is < 2 or > 4)
            throw new InvalidDataException();
        List<string> paths = [];
        byte[] path = [];
        var at = HeaderLength;
        for (var left = BinaryPrimitives.ReadInt32BigEndian(index.AsSpan(8)); left > 0; left--)
        {
            var start = at;
            at += StatLength + hashLength;
            var flags = BinaryPrimitives.ReadUInt16BigEndian(index.AsSpan(at));
            at += (flags & HasMoreFlags) == 0 ? 2 : 4;

            // Version 4 gives a path as a change to the end of the one before it. The others pad an entry to eight bytes.
            var kept = version == 4 ? path.Length - ReadNumber(index, ref at) : 0;
            var rest = index.AsSpan(at, index.AsSpan(at).IndexOf((byte)0));
            path = [.. path.AsSpan(0, kept), .. rest];
            at += rest.Length + 1;
            if (version != 4)
                at = start + ((at - start + 7) / 8 * 8);
            paths.Add(StrayBytes.Decode(path));
        }

        return paths;
    }

    // Seven bits a byte, and the top bit says that another byte follows.
    private static int ReadNumber(byte[] index, ref int at)
    {
        var number = index[at] & 0x7F;
        while (index[at++] >= 0x80)
            number = ((number + 1) << 7) | (index[at] & 0x7F);
        return number;
    }
}
