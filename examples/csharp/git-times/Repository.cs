namespace GitTimes;

/// <summary>What git knows of the work tree that the user stands in.</summary>
internal sealed class Repository(ToolTask task)
{
    private const string Staged = "staged_record";
    private const string SubmoduleMode = "160000";

    /// <summary>The task, with the top of the work tree as its root.</summary>
    public ToolTask Top { get; } = task.At(task.Read(Git("rev-parse", "--show-toplevel")));

    /// <summary>A git command that takes paths as they are, and prints them all in one way.</summary>
    public static string[] Git(params IEnumerable<string> words) =>
        ["git", "--literal-pathspecs", "-c", "core.quotePath=true", .. words];

    /// <summary>The files of the index. An ordinary one has no conflict, and git watches it for changes.</summary>
    /// <param name="paths">As the user typed them; with none, the whole index.</param>
    public List<(Entry Entry, bool IsOrdinary)> Index(params IReadOnlyList<string> paths) =>
        [
            // "H 100644 BLOB 0<tab>PATH"
            .. Lines((paths.Count == 0 ? Top : task).Read(Git(["ls-files", "--stage", "-v", "--full-name", "--", .. paths])))
                .Where(line => !line.AsSpan(2).StartsWith(SubmoduleMode))
                .Select(line => (new Entry(PathOf(line), line[9..(line.IndexOf('\t') - 2)]), line[0] == 'H')),
        ];

    /// <summary>The files of a commit, or null if there is no such commit.</summary>
    public List<Entry>? Tree(string commit) =>
        Top.TryRead(Git("rev-parse", "--verify", "--quiet", "--end-of-options", commit + "^{tree}")) is not { } tree
            ? null
            :
            [
                // "100644 blob BLOB<tab>PATH"
                .. Lines(Top.Read(Git("ls-tree", "-r", tree)))
                    .Where(line => !line.StartsWith(SubmoduleMode, StringComparison.Ordinal))
                    .Select(line => new Entry(PathOf(line), line[12..line.IndexOf('\t')])),
            ];

    /// <summary>The paths whose content is not what the index has.</summary>
    public HashSet<string> Modified() => [.. Lines(Top.Read(Git("-c", "core.fileMode=false", "ls-files", "--modified")))];

    /// <summary>The record of the index, or the one that an earlier option of this run is about to put there.</summary>
    public Record StagedRecord() => task[Staged] as Record ?? RecordAt("");

    /// <summary>The record of a commit; with no name, that of the index.</summary>
    public Record RecordAt(string commit) =>
        Top.TryRead(Git("rev-parse", "--verify", "--quiet", "--end-of-options", $"{commit}:{Record.File}")) is { } blob
            ? Record.Parse(Top.Read(Git("cat-file", "blob", blob)))
            : Record.Empty;

    public void Stage(Record record)
    {
        string[] files = [Record.File, Record.Folder + "/.gitattributes"];
        task[Staged] = record;
        if (record.Count == 0)
        {
            Array.ForEach(files, Top.Remove);
            Top.Run(Git(["update-index", "--force-remove", "--", .. files]));
            return;
        }

        Top.Write(files[0], record.ToString(), over: true);
        Top.Write(files[1], Record.Attributes, over: true);
        Top.Run(Git(["add", "--force", "--sparse", "--", .. files]));
    }

    private static string[] Lines(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private static string PathOf(string line) => line[(line.IndexOf('\t') + 1)..];
}
