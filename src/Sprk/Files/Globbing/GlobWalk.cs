using Sprk.Diagnostics;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>
/// Finds the files that globs select: <c>*</c>, <c>?</c>, <c>[a-z]</c>, <c>**</c> and <c>{a,b}</c>. A folder stands for all that
/// is in it. A leading <c>!</c> excludes, and the last glob that matches a file decides. Paths are relative to the root, with
/// <c>/</c> between their parts. Wildcards match names that start with a dot, except <c>.git</c>.
/// </summary>
internal sealed class GlobWalk
{
    private readonly List<GlobPattern> patterns = [];

    /// <summary>Whether wildcards pass over all names that start with a dot, as in a shell.</summary>
    public bool SkipsHidden { get; init; }

    /// <summary>Told the full path of each folder that a walk looks into.</summary>
    public Action<string>? OnFolder { get; set; }

    /// <summary>The full path of a folder that a walk never enters.</summary>
    public string? LeftOut { get; set; }

    public bool IsEmpty => patterns.Count == 0;

    /// <summary>Adds a glob after the others. A bad one throws, with this place.</summary>
    public GlobWalk Add(string glob, SourceRange place)
    {
        patterns.AddRange(GlobPattern.Parse(glob, place));
        return this;
    }

    /// <summary>The selected files, sorted. Links are followed, except to a folder that the walk is already inside.</summary>
    public List<string> Files(string root)
    {
        List<string> found = [];
        Walk(new(root, "", null), Start(), found);
        return found;
    }

    /// <summary>Whether a file of this path would be selected. The disk is not read.</summary>
    public bool Matches(string path) => Selects(PositionsAfter(path));

    /// <summary>Whether a file somewhere under a folder of this path could be selected. The disk is not read.</summary>
    public bool MayHold(string folder) => MaySelectBelow(PositionsAfter(folder));

    private void Walk(Visit folder, List<Position> positions, List<string> found)
    {
        OnFolder?.Invoke(folder.Full);
        List<string> chosen = [];
        List<Position> next = [];
        foreach (var (name, listedKind) in Candidates(folder, positions))
        {
            Advance(positions, name, next);
            var isSelected = Selects(next);
            var leadsOn = MaySelectBelow(next);
            if (!isSelected && !leadsOn)
                continue;
            var kind = listedKind is Kind.None or Kind.Link ? KindThroughLinks(folder, name) : listedKind;

            // With its slash, a folder sorts where the paths under it belong.
            if (kind == Kind.Folder && leadsOn)
                chosen.Add(name + "/");
            else if (kind == Kind.File && isSelected)
                chosen.Add(name);
        }

        OrdinalOrder.Sort(chosen);
        foreach (var name in chosen)
        {
            if (!name.EndsWith('/'))
            {
                found.Add(folder.Prefix + name);
                continue;
            }

            var inner = new Visit(Path.TrimEndingDirectorySeparator(Path.Combine(folder.Full, name)), folder.Prefix + name, folder);
            if (inner.Full == LeftOut || IsLoop(inner))
                continue;
            Advance(positions, name[..^1], next);
            Walk(inner, next, found);
        }
    }

    // The folder is listed only for a wildcard. A plain name is asked for as written, which respects a disk that ignores case.
    private static List<FolderEntry> Candidates(Visit folder, List<Position> positions)
    {
        var wanted = positions.FindAll(position => !position.Pattern.Excludes);
        var hasWildcard = wanted.Exists(position => position.Name is null);
        var entries = hasWildcard ? FileCalls.Current.EntriesIn(folder.Full) : [];
        HashSet<string>? known = null;
        foreach (var position in wanted)
        {
            if (position.Name is not { } name)
                continue;
            known ??= [.. entries.ConvertAll(entry => entry.Name)];
            if (known.Add(name))
                entries.Add(new(name, name.Length == 0 ? Kind.Folder : Kind.None));
        }

        return entries;
    }

    private static Kind KindThroughLinks(Visit folder, string name) =>
        FileCalls.Current.StampOf(Path.Combine(folder.Full, name)).Kind;

    private static bool IsLoop(Visit folder)
    {
        if (FileCalls.Current.TargetOf(folder.Full) is null)
            return false;
        var real = FileSystem.Real(folder.Full);
        for (var outer = folder.Parent; outer is not null; outer = outer.Parent)
        {
            if (FileSystem.Real(outer.Full) == real)
                return true;
        }

        return false;
    }

    private List<Position> Start()
    {
        List<Position> positions = [];
        patterns.ForEach(pattern => Reach(new(pattern, 0), positions));
        return positions;
    }

    private List<Position> PositionsAfter(string path)
    {
        var positions = Start();
        var names = Paths.Parts(path);
        for (var i = 0; i < names.Length; i++)
        {
            var isTop = i == 0 && path.Length > 0;
            if (names[i] == "." || (names[i].Length == 0 && !isTop))
                continue;
            List<Position> next = [];
            Advance(positions, names[i], next);
            positions = next;
        }

        return positions;
    }

    private void Advance(List<Position> positions, string name, List<Position> next)
    {
        next.Clear();
        var isOutside = name is "" or "..";
        var isShy = isOutside || name == ".git" || (SkipsHidden && name[0] == '.');
        foreach (var position in positions)
        {
            var takesAnyName = !isShy || position.Pattern.Excludes;
            if (position.IsComplete || position.Part == GlobPattern.AnyDepth)
            {
                if (takesAnyName)
                    Reach(position, next);
                continue;
            }

            var mayBeWild = !isOutside && (takesAnyName || position.Part.StartsWith('.'));
            var matches = position.Name is { } plain ? plain == name : mayBeWild && Glob.MatchesName(position.Part, name);
            if (matches)
                Reach(position.Next, next);
        }
    }

    private static void Reach(Position position, List<Position> positions)
    {
        // The positions of one pattern stand together, so the search for a repeat ends at another pattern's.
        for (var i = positions.Count - 1; i >= 0 && ReferenceEquals(positions[i].Pattern, position.Pattern); i--)
        {
            if (positions[i] == position)
                return;
        }

        positions.Add(position);
        if (!position.IsComplete && position.Part == GlobPattern.AnyDepth)
            Reach(position.Next, positions);
    }

    private static bool Selects(List<Position> positions) =>
        positions.FindLast(position => position.IsComplete) is { Pattern.Excludes: false };

    private static bool MaySelectBelow(List<Position> positions) =>
        positions.FindLast(position => !position.Pattern.Excludes || position.TakesAll) is { Pattern.Excludes: false };

    /// <summary>How far a path has got in a pattern.</summary>
    private sealed class Position(GlobPattern pattern, int index)
    {
        public GlobPattern Pattern => pattern;

        public bool IsComplete => index == pattern.Parts.Length;

        public bool TakesAll => IsComplete || (index == pattern.Parts.Length - 1 && Part == "*");

        public string Part => pattern.Parts[index];

        /// <summary>The only name that gets past it, if there is just one.</summary>
        public string? Name { get; } = index < pattern.Parts.Length ? GlobPattern.NameOf(pattern.Parts[index]) : null;

        public Position Next => field ??= new(pattern, index + 1);
    }

    private sealed record Visit(string Full, string Prefix, Visit? Parent);
}
