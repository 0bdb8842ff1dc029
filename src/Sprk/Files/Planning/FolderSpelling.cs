using Sprk.Platform;

namespace Sprk.Files;

/// <summary>
/// How a folder on disk treats letter case. The disk is asked, since one machine can have both kinds: a Mac's disk is formatted
/// either way, and Linux mounts the drives of Windows.
/// </summary>
internal sealed class FolderSpelling(string folder)
{
    private bool? ignoresCase;

    /// <summary>Whether two names that differ only in case are one name here.</summary>
    public bool IgnoresCase => ignoresCase ??= Discover();

    private HashSet<string> Names => field ??= Listing();

    private HashSet<string> NamesInAnyCase => field ??= new(Names, StringComparer.OrdinalIgnoreCase);

    /// <summary>The name that the folder itself has for something that was found in it.</summary>
    public string StoredName(string name, Stat found)
    {
        if (FileCalls.Current.StoredName(Path.Join(folder, name)) is { } told)
            return told;
        ignoresCase ??= Probe(name);
        if (ignoresCase != true || Names.Contains(name))
            return name;
        if (NamesInAnyCase.TryGetValue(name, out var stored))
            return stored;

        // A Mac also takes an accented letter for the same whether it is written as one character or as two.
        var alike = Names.Where(other => !Ascii.IsValid(other) && FileSystem.StatOf(Path.Join(folder, other)) == found).ToList();
        return alike is [var only] ? only : name;
    }

    private static string InOtherCase(string name) =>
        string.Create(name.Length, name, static (letters, original) =>
        {
            for (var i = 0; i < letters.Length; i++)
                letters[i] = char.IsAsciiLetter(original[i]) ? (char)(original[i] ^ ('a' - 'A')) : original[i];
        });

    // Tries a name that is known to be there in its other case. A name with no letters tells nothing.
    private bool? Probe(string name)
    {
        var other = InOtherCase(name);
        if (other == name)
            return null;
        if (!FileSystem.Exists(Path.Join(folder, other)))
            return false;
        var areTwoFiles = Names.Contains(name) && Names.Contains(other);
        return !areTwoFiles;
    }

    private bool Discover()
    {
        foreach (var name in Names)
        {
            if (Probe(name) is { } answer)
                return answer;
        }

        // An empty folder cannot be asked without writing to it, but it is like its parent unless it is a mount.
        var parent = Paths.Parent(folder);
        var isLikeParent = parent != folder && FileSystem.StatOf(parent).Device == FileSystem.StatOf(folder).Device;
        return isLikeParent ? new FolderSpelling(parent).IgnoresCase : Conventions.Current.UsuallyIgnoresCase;
    }

    private HashSet<string> Listing()
    {
        try
        {
            return [.. FileCalls.Current.NamesIn(folder)];
        }
        catch (DiskException)
        {
            // A folder may let the user through and still not list what it holds.
            return [];
        }
    }
}
