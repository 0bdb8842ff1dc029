using Sprk.Diagnostics;
using Sprk.Platform;

namespace Sprk.Files;

/// <summary>One path in a plan: what is on disk there, and what is to be.</summary>
internal sealed class Node
{
    private Dictionary<string, Node>? children;
    private Content? content;
    private string? target;
    private Node? model;
    private FolderSpelling? spelling;

    // The children that are not on disk, by their names in any case.
    private Dictionary<string, Node>? newChildren;

    public Node(Node? parent, string path, Stat was)
    {
        Parent = parent;
        Path = path;
        Was = was;
        Kind = was.Kind;
    }

    public Node? Parent { get; }

    public string Path { get; private set; }

    public string Name => System.IO.Path.GetFileName(Path);

    /// <summary>The name that it was last looked up by, which may differ from its own in letter case.</summary>
    public string? AskedAs { get; private set; }

    /// <summary>What is on disk; nothing, under a folder that the plan makes anew.</summary>
    public Stat Was { get; }

    public Kind Kind { get; private set; }

    public bool IsChanged { get; private set; }

    /// <summary>The mode to give it, when not the old one or the default.</summary>
    public int? Mode
    {
        get;
        set => field = FileCalls.Current.HasModes ? value : null;
    }

    /// <summary>Whether its mode is a template file's, which the umask must limit once the file holds a secret.</summary>
    public bool HasTemplateMode { get; set; }

    /// <summary>The time to give a file that is only moved.</summary>
    public long? ModifiedTicks { get; set; }

    /// <summary>What it takes its owner and extended attributes from: what was moved here, or else what was here.</summary>
    public Node? OwnershipSource
    {
        get => model ?? (Was.Kind == Kind ? this : null);
        set => model = value;
    }

    /// <summary>Whether its content was given whole. An edit of what is on disk does not count.</summary>
    public bool IsMadeAnew => content is not null || target is not null;

    /// <summary>Whether a step with <c>--once</c> wrote it, so that a refresh leaves it to the user.</summary>
    public bool IsMadeOnce { get; set; }

    /// <summary>Whether no copy of the old content is kept.</summary>
    public bool SkipsBackup { get; set; }

    /// <summary>Whether replacing what is on disk needs the user's consent.</summary>
    public bool NeedsConsent { get; set; }

    /// <summary>The step that last changed it.</summary>
    public SourceRange Place { get; set; }

    public EditedFile? Edit { get; private set; }

    public Content Content => Edit is { IsChanged: true } edit ? edit.ToContent() : content ?? new(Path, Was.Size);

    public string Target => target ?? FileSystem.TargetOf(Path);

    public int? FinalMode => Mode ?? (Was.Kind == Kind ? Was.Mode : null);

    public IEnumerable<Node> PlannedChildren => children?.Values ?? Enumerable.Empty<Node>();

    /// <summary>Whether a file or link is to hold something else than it does.</summary>
    public bool HasNewContent =>
        Kind != Was.Kind
        || Kind switch
        {
            Kind.File => !Content.SameAs(new(Path, Was.Size)),
            Kind.Link => Target != FileSystem.TargetOf(Path),
            _ => Kind == Kind.Folder,
        };

    // A folder that the plan makes anew holds nothing of what the disk has there.
    private bool IsFolderOnDisk => Kind == Kind.Folder && !IsChanged;

    private FolderSpelling Spelling => spelling ??= IsFolderOnDisk || Parent is null ? new(Path) : Parent.Spelling;

    /// <summary>The node of a name in this folder. Names that the disk takes for the same have one node.</summary>
    public Node Child(string name)
    {
        children ??= [];
        if (!children.TryGetValue(name, out var child))
        {
            var path = System.IO.Path.Join(Path, name);
            var stat = IsFolderOnDisk ? FileSystem.StatOf(path) : default;
            child = stat.Exists ? ChildOnDisk(Spelling.StoredName(name, stat), stat) : NewChild(name, path);
        }

        child.AskedAs = name;
        return child;
    }

    /// <summary>All that the folder would hold, by name.</summary>
    public List<Node> Children()
    {
        foreach (var name in IsFolderOnDisk ? FileSystem.Names(Path) : [])
            Child(name);
        return [.. PlannedChildren.Where(child => child.Kind != Kind.None).OrderBy(child => child.Path, StringComparer.Ordinal)];
    }

    public void BecomeFile(Content bytes) => Become(Kind.File, bytes, null);

    public void BecomeLink(string to) => Become(Kind.Link, null, to);

    /// <summary>Makes a folder where there is nothing. Nodes that were already looked up under it stay its children.</summary>
    public void BecomeFolder()
    {
        Kind = Kind.Folder;
        IsChanged = true;
    }

    public void BecomeNothing()
    {
        Become(Kind.None, null, null);
        Mode = null;
        HasTemplateMode = false;
        NeedsConsent = false;
        IsMadeOnce = false;
    }

    public EditedFile StartEdit(Additions additions)
    {
        Edit ??= new EditedFile(Path, Content, additions);
        ModifiedTicks = null;
        IsChanged = true;
        return Edit;
    }

    private Node ChildOnDisk(string name, Stat stat)
    {
        if (!children!.ContainsKey(name))
            children[name] = new Node(this, System.IO.Path.Join(Path, name), stat);
        return children[name];
    }

    private Node NewChild(string name, string path)
    {
        newChildren ??= new(StringComparer.OrdinalIgnoreCase);
        if (!newChildren.TryGetValue(name, out var twin) || !Spelling.IgnoresCase)
        {
            var child = new Node(this, path, default);
            children![name] = child;
            newChildren[name] = child;
            return child;
        }

        // The step that makes a file chooses its spelling, and one that only looked for it does not.
        if (twin.Kind == Kind.None)
        {
            children!.Remove(twin.Name);
            children[name] = twin;
            twin.Respell(path);
        }

        return twin;
    }

    private void Respell(string path)
    {
        Path = path;
        foreach (var child in PlannedChildren)
            child.Respell(System.IO.Path.Join(path, child.Name));
    }

    private void Become(Kind kind, Content? bytes, string? to)
    {
        Kind = kind;
        IsChanged = true;
        content = bytes;
        target = to;
        children = null;
        newChildren = null;
        Edit = null;
        ModifiedTicks = null;
        model = null;
    }
}
