using Sprk.Files;
using Sprk.Running;

namespace Sprk.Refresh;

/// <summary>
/// What today's tool changes in one recorded run. A secret is asked for only if a line or an edit that holds one has changed.
/// </summary>
internal sealed class RunUpdate
{
    private readonly RecordedRun old;
    private readonly string root;
    private readonly RefreshSecrets secrets;
    private readonly List<IncomingFile> arrivals;
    private readonly List<ForeignEdit> edits;

    // Today's paths of the deleted files that the user wants back, and of the others that the tool has changed.
    private readonly HashSet<string> restored = [];
    private readonly List<string> changedButDeleted = [];

    // What is generated today: with stand-ins for the secrets, with other stand-ins, and with the secrets themselves.
    private readonly Generation withStandIns;
    private readonly Generation withOtherStandIns;
    private readonly Lazy<Generation> withSecrets;

    public RunUpdate(
        Run run,
        Tool tool,
        RecordedRun old,
        string root,
        RefreshSecrets secrets,
        ProjectFiles project,
        RestoredPaths restoring
    )
    {
        this.root = root;
        this.secrets = secrets;
        var today = Recorder.Generate(run, tool, old, root, old.Files.ContainsKey, IgnoredFiles.AsInProject(old, root).Files);
        var fresh = today.Recorded;
        var projectSecrets = new ProjectSecrets(old, fresh, root);
        old = IgnoredFiles.Restored(old, fresh, root);
        this.old = old;
        string Secret(string name) => secrets.Get(name, projectSecrets);

        withStandIns = today.Generation;
        withOtherStandIns = today.Other;
        withSecrets = new(() =>
            Generation.Of(run, tool, withStandIns.Inputs, root, Secret, old.Files.ContainsKey, withStandIns.BaseFiles)
        );
        var source = run.Hooks.SourceOf(tool, root);
        Recorded = fresh with { Tool = source.IsFileOf(old.Tool) ? old.Tool : source };
        var sprkfile = source.File is null ? null : Paths.Full(FileSystem.Real(root), source.File);
        List<string> templates = [.. withStandIns.Templates];
        if (sprkfile is not null)
            templates.Add(Paths.Parent(sprkfile));
        Layout = new(old, fresh, project, templates, restoring.Has);
        CarryOverFiles(project, restoring, new CheckoutEndings(root, sprkfile));
        arrivals = [.. fresh.Files.Select(pair => ArrivalOf(pair.Key, pair.Value)).OfType<IncomingFile>()];
        edits = [.. Enumerable.Range(0, withStandIns.Edits.Count).Select(NewEdit).OfType<ForeignEdit>()];
        if (run.Options.IsDryRun)
            run.Reporter.KeepSecret(SecretsInProject());
    }

    /// <summary>The run as it is recorded from now on.</summary>
    public RecordedRun Recorded { get; }

    public FileLayout Layout { get; }

    /// <summary>The names that <c>--answer</c> could have meant.</summary>
    public HashSet<string> Names => withStandIns.Replay.Names;

    /// <summary>Its edits today, with stand-ins for secrets.</summary>
    public List<ForeignEdit> Edits => withStandIns.Edits;

    public bool IsEmpty =>
        arrivals.Count + edits.Count + changedButDeleted.Count == 0
        && old.Files.Keys.All(Recorded.Files.ContainsKey)
        && old.Placed.Keys.All(Recorded.Edits.Contains);

    public EditUpdate EditsFor(Reconciler reconciler) => new(old.Placed, Edits, edits, reconciler.Editor);

    /// <summary>
    /// Plans the changes to its files, and returns the record. A file that could not be placed is left out of that, so that the
    /// next refresh brings it.
    /// </summary>
    /// <param name="reconciler">Plans them.</param>
    /// <param name="later">The edits of the runs that came after this one.</param>
    public RecordedRun PlanFiles(Reconciler reconciler, List<ForeignEdit> later)
    {
        var files = new SortedDictionary<string, BaseFile>(Recorded.Files, StringComparer.Ordinal);
        var placed = arrivals.ConvertAll(arrival => arrival with { Place = Layout.PlaceAfter(arrival.Path)! });
        foreach (var (path, was) in old.Files.Where(pair => !files.ContainsKey(pair.Key) && !Layout.IsRenamed(pair.Key)))
        {
            if (Layout.PlaceNow(path) is { } place)
                reconciler.Drop(place, was, placed);
        }

        changedButDeleted.ForEach(path => reconciler.SkipDeleted(Layout.PlaceAfter(path)!));
        foreach (var arrival in placed)
        {
            var laterEdits = later.FindAll(edit => reconciler.PlaceOf(edit.Path) == arrival.Place);
            if (!reconciler.TryApply(arrival with { LaterEdits = laterEdits }))
                files.Remove(arrival.Path);
            else if (restored.Contains(arrival.Path))
                laterEdits.ForEach(reconciler.Editor.Edit);
        }

        foreach (var (path, file) in files.Where(pair => !restored.Contains(pair.Key)))
        {
            if (Was(path)?.Form is { } form && file.Form is not null && form != file.Form)
                reconciler.ChangeForm(Layout.PlaceAfter(path)!, form, file.Form, withStandIns.Files[path]);
        }

        return Recorded with
        {
            Files = files,
            Moved = Layout.Moved,
        };
    }

    /// <summary>Notes which files are restored, and gives the others what the old record knows of them.</summary>
    private void CarryOverFiles(ProjectFiles project, RestoredPaths restoring, CheckoutEndings endings)
    {
        BaseFile Successor(BaseFile was, BaseFile file) =>
            was.IsKept || file.IsKept ? was with { IsKept = true } : file with { Form = endings.FormOf(was, file) };
        foreach (var (path, file) in Recorded.Files.ToList())
        {
            var place = Layout.PlaceAfter(path)!;
            var isMissing = Layout.PlaceNow(Layout.OldPathOf(path)) is null && !project.Has(place);
            if (isMissing && restoring.Take(path, place))
                restored.Add(path);
            else if (Was(path) is { } was)
                Recorded.Files[path] = Successor(was, file);
        }
    }

    /// <summary>What was generated then for the file that has this path today.</summary>
    private BaseFile? Was(string path) => old.Files.GetValueOrDefault(Layout.OldPathOf(path));

    private IncomingFile? ArrivalOf(string path, BaseFile file)
    {
        var was = restored.Contains(path) ? null : Was(path);
        var isLeftToUser = file.IsKept && (was is not null || FileSystem.Exists(Target.Of(root, Layout.PlaceAfter(path)!).Full));
        if (isLeftToUser)
            return null;
        var takesGivenSecret = withStandIns.Replay.HasGivenSecret && file is { HasSecret: true, Text: not null };
        var isUnchanged = was is not null && was with { HasSecret = file.HasSecret } == file && !takesGivenSecret;
        if (isUnchanged)
            return null;
        if (was is not null && Layout.PlaceNow(Layout.OldPathOf(path)) is null)
        {
            changedButDeleted.Add(path);
            return null;
        }

        var arrival = new IncomingFile(path, was, withStandIns.Files[path]);
        if (!file.HasSecret)
            return arrival;
        if (!takesGivenSecret)
            return WithProjectSecrets(arrival) ?? WithRealSecrets(path, was, file);
        if (was?.Text is { } kept && ProjectText(path) is { } projectText)
            was = was with { Text = SecretLines.AsInProject(kept, projectText) };
        return WithRealSecrets(path, was, file);
    }

    private IncomingFile? WithProjectSecrets(IncomingFile arrival)
    {
        var otherText = BaseFile.Of(withOtherStandIns.Files[arrival.Path]).Text;
        var projectText = ProjectText(arrival.Path);
        if (arrival is not { Was.Text: { } was, Theirs.Text: { } fresh } || otherText is null || projectText is null)
            return null;
        if (SecretLines.FromProject(was, fresh, otherText, projectText) is not { } filled)
            return null;
        return new(arrival.Path, arrival.Was with { Text = filled.Was }, arrival.Fresh)
        {
            Theirs = arrival.Theirs with { Text = filled.Fresh },
        };
    }

    private IncomingFile? WithRealSecrets(string path, BaseFile? was, BaseFile file)
    {
        if (withSecrets.Value.Files.GetValueOrDefault(path) is not { } node)
            return null;
        var theirs = BaseFile.Of(node);
        if (was?.Text is { } then && file.Text is { } now && theirs.Text is { } shown)
            was = was with { Text = SecretLines.FromTool(then, now, shown, secrets.Known) };
        var isUnchanged = was is not null && was with { HasSecret = false, Form = theirs.Form } == theirs;
        return isUnchanged ? null : new(path, was, node);
    }

    private ForeignEdit? NewEdit(int index)
    {
        var edit = withStandIns.Edits[index];
        if (old.Edits.Contains(edit.Hash))
            return null;
        var isFreeOfSecrets = withOtherStandIns.Edits.Exists(same => same.Hash == edit.Hash);
        return isFreeOfSecrets ? edit : withSecrets.Value.Edits.ElementAtOrDefault(index);
    }

    // The secrets that the project's files already hold. No one typed them in this run, but a dry run's diff must hide them.
    private List<string> SecretsInProject() =>
        [
            .. old
                .Files.Where(pair => pair.Value is { HasSecret: true, Text: not null })
                .SelectMany(pair => SecretLines.Matching(pair.Value.Text!, ProjectText(pair.Key) ?? ""))
                .SelectMany(line => line.Secrets),
        ];

    private string? ProjectText(string path) => ProjectFiles.TextOf(root, Layout.PlaceNow(Layout.OldPathOf(path)) ?? path);
}
