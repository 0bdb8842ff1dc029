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
    private const int FoldersInBatch = 8;

    private readonly List<GlobPattern> patterns = [];

    /// <summary>Whether wildcards pass over all names that start with a dot, as in a shell.</summary>
    public bool SkipsHidden { get; init; }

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
        var top = new Visit(root, "", null, Start());
        var count = 0;

        // All folders of one depth are read side by side.
        for (List<Visit> level = [top]; level.Count > 0;)
        {
            ParallelLoop.Each(level.Count, i => Read(level[i]), FoldersInBatch);
            List<Visit> deeper = [];
            foreach (var folder in level)
            {
                deeper.AddRange(folder.Inner.Values);
                count += folder.Chosen.Count;
            }

            level = deeper;
        }

        List<string> found = new(count);
        Gather(top, found);
        return found;
    }

    /// <summary>Whether a file of this path would be selected. The disk is not read.</summary>
    public bool Matches(string path) => Selects(PositionsAfter(path));

    /// <summary>Whether a file somewhere under a folder of this path could be selected. The disk is not read.</summary>
    public bool MayHold(string folder) => MaySelectBelow(PositionsAfter(folder));

    private static void Gather(Visit folder, List<string> found)
    {
        foreach (var path in folder.Chosen)
        {
            if (path.EndsWith('/'))
                Gather(folder.Inner[path], found);
            else
                found.Add(path);
        }
    }

    private void Read(Visit folder)
    {
        var candidates = Candidates(folder);
        List<Position> next = [];
        folder.Chosen.Capacity = candidates.Count;
        foreach (var (name, listedKind) in candidates)
        {
            Advance(folder.Positions, name, next);
            var isSelected = Selects(next);
            var leadsOn = MaySelectBelow(next);
            if (!isSelected && !leadsOn)
                continue;
            var mayBeLink = listedKind is Kind.None or Kind.Link;
            var kind = mayBeLink ? KindThroughLinks(folder, name) : listedKind;
            if (kind == Kind.File && isSelected)
                folder.Chosen.Add(folder.Prefix + name);
            else if (kind == Kind.Folder && leadsOn)
                AddFolder(folder, name, next[..], mayBeLink);
        }

        OrdinalOrder.Sort(folder.Chosen);
    }

    // With its slash, a folder sorts where the paths under it belong.
    private void AddFolder(Visit outer, string name, List<Position> positions, bool mayBeLink)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.Combine(outer.Full, name + "/"));
        var inner = new Visit(full, outer.Prefix + name + "/", outer, positions);
        if (full == LeftOut || (mayBeLink && IsLoop(inner)))
            return;
        outer.Chosen.Add(inner.Prefix);
        outer.Inner[inner.Prefix] = inner;
    }

    // The folder is listed only for a wildcard. A plain name is asked for as written, which respects a disk that ignores case.
    private static List<FolderEntry> Candidates(Visit folder)
    {
        var wanted = folder.Positions.FindAll(position => !position.Pattern.Excludes);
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
            var matches = position.Name is { } plain ? plain == name : mayBeWild && position.MatchesWildly(name);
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
        // For the commonest wildcard, as in *.c, the text after the star.
        private readonly string? ending = index < pattern.Parts.Length ? EndingOf(pattern.Parts[index]) : null;
        private Position? next;

        public GlobPattern Pattern => pattern;

        public bool IsComplete => index == pattern.Parts.Length;

        public bool TakesAll => IsComplete || (index == pattern.Parts.Length - 1 && Part == "*");

        public string Part => pattern.Parts[index];

        /// <summary>The only name that gets past it, if there is just one.</summary>
        public string? Name { get; } = index < pattern.Parts.Length ? GlobPattern.NameOf(pattern.Parts[index]) : null;

        // Positions are compared by identity, so threads that race here must end up with the same one.
        public Position Next => next ?? LazyInitializer.EnsureInitialized(ref next, () => new(pattern, index + 1));

        public bool MatchesWildly(string name) =>
            ending is null ? Glob.MatchesName(Part, name) : name.EndsWith(ending, StringComparison.Ordinal);

        private static string? EndingOf(string part) => part.StartsWith('*') ? GlobPattern.NameOf(part[1..]) : null;
    }

    /// <summary>A folder of a walk, and what was chosen in it.</summary>
    private sealed record Visit(string Full, string Prefix, Visit? Parent, List<Position> Positions)
    {
        /// <summary>The paths of its files, and the prefixes of its folders, sorted.</summary>
        public List<string> Chosen { get; } = [];

        public Dictionary<string, Visit> Inner { get; } = [];
    }
}
