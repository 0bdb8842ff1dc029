using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>What happens when a different file is in the way.</summary>
internal enum Overwrite
{
    Ask,
    Keep,
    Over,
}

/// <summary>Turns file effects into one plan, keeping every path inside its root.</summary>
internal sealed class Planner(Run run, Plan plan, Additions additions, Func<string, bool> keeps)
{
    public Run Run { get; } = run;

    public Plan Plan { get; } = plan;

    public Additions Additions { get; } = additions;

    public CopiedModes CopiedModes => field ??= new();

    public CaseChanges CaseChanges => field ??= new();

    /// <summary>The step being planned.</summary>
    public SourceRange Place { get; set; }

    /// <summary>What to say once the plan is applied, in order: a node that was changed, or a line to print.</summary>
    public List<(Node? Node, Action? Print)> PendingReports { get; } = [];

    /// <summary>The folders that <c>@enter</c> creates.</summary>
    public List<string> EnteredFolders { get; } = [];

    /// <summary>The files that a step found no need to change, with the reason.</summary>
    public Dictionary<string, string> Skipped => field ??= [];

    /// <summary>The files that were left as they are in place of being written.</summary>
    public HashSet<string> Kept { get; } = [];

    /// <summary>The template files and folders that the steps have read.</summary>
    public HashSet<string> Templates { get; } = [];

    /// <summary>Called with each edit and its identity. Returns true if it handles the edit in place of this planner.</summary>
    public Func<Node, string, PlacedText?, Action<Planner, Target>, bool>? InterceptEdit { get; init; }

    /// <summary>Set when a step needs a file that is missing and that it does not make itself.</summary>
    public bool MissedForeignFile { get; set; }

    public Node Find(Target target, bool follow = true)
    {
        // The root of an @in must itself stay inside the root around it, whatever links have been made since.
        var root = target.Outer is { } outer ? Find(outer) : Plan.Find(target.Root, follow: true);
        return Confine(Plan.Find(root, target.Path, follow), root, target);
    }

    public static Node Confine(Node node, Node root, Target target)
    {
        if (!target.MayLeaveRoot && !Paths.Holds(root.Path, node.Path))
            throw target.OutsideRootError(", through a link");
        return node;
    }

    public void Enter(string folder)
    {
        var node = Plan.Find(folder, follow: true);
        if (MakeFolder(node))
            EnteredFolders.Add(node.Path);
    }

    public void MakeFolder(Target target) => MakeFolder(Find(target));

    public bool MakeFolder(Node node)
    {
        if (node.Kind == Kind.Folder)
            return false;
        CaseChanges.RefuseRevival(node);
        Plan.MakeFolder(node);
        Touch(node);
        return true;
    }

    public void Write(Target target, string text, Overwrite overwrite, int? mode = null)
    {
        var node = Find(target);
        if (Write(node, new(StrayBytes.Encode(text)), overwrite, mode))
            Additions.Wrote(node.Path, text);
    }

    /// <summary>Returns false if what is there stays.</summary>
    public bool Write(Node node, Content content, Overwrite overwrite, int? mode)
    {
        if (!PrepareToReplace(node, overwrite))
            return false;
        node.BecomeFile(content);
        if (mode is not null)
        {
            node.Mode = mode;
            node.HasTemplateMode = false;
        }

        ProtectSecrets(node);
        return true;
    }

    /// <summary>Writes the copy of a template's file.</summary>
    /// <param name="node">Where it goes.</param>
    /// <param name="content">What it holds.</param>
    /// <param name="overwrite">What happens to a file that is there.</param>
    /// <param name="templateMode">The mode of the template's file.</param>
    /// <param name="isFilled">Whether it may have had holes. Any other file is streamed, and not searched for secrets.</param>
    public void WriteCopy(Node node, Content content, Overwrite overwrite, int templateMode, bool isFilled)
    {
        // A file that is there keeps its own permissions, unless only one of it and the template is executable.
        var keepsMode = node.Was.Kind == Kind.File && IsExecutable(node.FinalMode ?? node.Was.Mode) == IsExecutable(templateMode);
        var isWritten = Write(node, content, overwrite, keepsMode ? null : CopiedModes.Of(templateMode));
        if (!isWritten || keepsMode)
            return;
        node.HasTemplateMode = true;
        if (isFilled)
            ProtectSecrets(node);
    }

    /// <summary>Plans files that may come from a template, and marks them if a refresh is to leave them to the user.</summary>
    public void PlanFiles(string? template, bool once, Action<Planner> change)
    {
        if (template is not null)
            Templates.Add(template);
        var first = PendingReports.Count;
        change(this);
        if (!once)
            return;
        foreach (var (node, _) in PendingReports[first..])
            node?.IsMadeOnce = true;
    }

    public void Link(Node node, string to, Overwrite overwrite)
    {
        if (PrepareToReplace(node, overwrite))
            node.BecomeLink(to);
    }

    /// <summary>Readies a node for new content, or returns false because what is there stays.</summary>
    public bool PrepareToReplace(Node node, Overwrite overwrite)
    {
        CaseChanges.RefuseRevival(node);
        Plan.PrepareForFile(node);
        if (node.Kind != Kind.None && (overwrite == Overwrite.Keep || (overwrite == Overwrite.Ask && keeps(node.Path))))
        {
            Kept.Add(node.Path);
            Skipped[node.Path] = "kept as it is";
            Note($"keep {Run.Environment.Shown(node.Path)}");
            return false;
        }

        // What this plan has removed or replaced on purpose is not asked about.
        var isOriginal = node.Kind != Kind.None && !node.IsMadeAnew;
        node.NeedsConsent = overwrite == Overwrite.Ask && (node.NeedsConsent || isOriginal || !node.Was.Exists);
        if (node.Kind != Kind.None)
            Additions.Forget(node.Path);
        Touch(node);
        return true;
    }

    public void Add(Target target, Addition addition, bool creates)
    {
        var where = addition.Anchor.Key;
        var text = addition.Text;
        bool Perform(EditedFile file) => text.Length + addition.Opening.Length + addition.Closing.Length > 0 && file.Add(addition);
        var placed = new PlacedText(where, addition.IsInline ? LineEndings.WithoutFinal(text) : text, !addition.IsInline);
        Edit(target, creates, $"{where}\n{text}", Perform, placed);
    }

    /// <summary>Edits a file.</summary>
    /// <param name="target">The file.</param>
    /// <param name="creates">Whether it may be missing.</param>
    /// <param name="identity">What tells this edit from others, so that a refresh can know it again.</param>
    /// <param name="edit">The edit, which returns false when the file has it already.</param>
    /// <param name="placed">The text that it leaves, if a changed edit would not take that away by itself.</param>
    /// <param name="skipsMissing">Whether there is nothing to do for a missing file, as for an edit that only takes away.</param>
    public void Edit(
        Target target,
        bool creates,
        string identity,
        Func<EditedFile, bool> edit,
        PlacedText? placed = null,
        bool skipsMissing = false
    )
    {
        var node = Find(target.RequireFile());
        var place = Place;
        void EditElsewhere(Planner planner, Target real)
        {
            planner.Place = place;
            Effect.At(place, () => planner.Edit(real, creates, identity, edit, skipsMissing: skipsMissing));
        }

        if (InterceptEdit?.Invoke(node, identity, placed, EditElsewhere) == true)
            return;
        if (node.Kind == Kind.None && skipsMissing)
            return;
        if (node.Kind == Kind.None && !creates)
            throw new SprkException(Codes.MissingFile, $"there is no file '{node.Path}' to edit");
        CaseChanges.RefuseRevival(node);
        Plan.PrepareForFile(node);
        var isNew = node.Kind == Kind.None;
        if (isNew)
            node.BecomeFile(new([]));
        if (edit(node.StartEdit(Additions)) || isNew)
            Touch(node);
        else
            NoteSkip(node);
        ProtectSecrets(node);
    }

    public void Remove(Node node, Target target, bool forever)
    {
        if (Paths.Holds(node.Path, Plan.Find(target.Root, follow: true).Path))
            throw new SprkException(Codes.OutsideRoot, $"'{target.Path}' is the root itself, which cannot be removed or moved");
        if (node.Kind == Kind.None)
            return;
        CaseChanges.NoteRemoval(node);
        node.BecomeNothing();
        node.SkipsBackup = forever;
        Additions.Forget(node.Path);
        Touch(node);
    }

    public void Note(string text) => PendingReports.Add((null, () => Run.Reporter.Note(text)));

    private static bool IsExecutable(int mode) => (mode & Modes.OwnerRuns) != 0;

    private void NoteSkip(Node node)
    {
        var shown = Run.Environment.Shown(node.Path);
        Skipped[node.Path] = "has that already";
        var sighting = node.Edit?.TakeSighting();
        void Print()
        {
            if (sighting?.DistantLine() is { } line)
                Run.Reporter.Tell($"skip {shown}: line {line} has that already");
            else
                Run.Reporter.Note($"skip {shown}: it has that already");
        }

        PendingReports.Add((null, Print));
    }

    private void ProtectSecrets(Node node)
    {
        if (node is not { HasTemplateMode: true, Mode: { } mode } || Run.Reporter.Secrets.Count == 0)
            return;
        var guarded = CopiedModes.ForSecret(mode);
        if (guarded == mode || node.Content.Length > Limits.TextLength)
            return;
        var text = TextForm.Decode(node.Content.ToBytes(), out _);
        if (Run.Reporter.Hide(text) != text)
            node.Mode = guarded;
    }

    private void Touch(Node node)
    {
        node.Place = Place;
        for (var parent = node.Parent; parent is { IsChanged: true }; parent = parent.Parent)
        {
            if (parent.Place.Source is null)
                parent.Place = Place;
        }

        PendingReports.Add((node, null));
    }
}
