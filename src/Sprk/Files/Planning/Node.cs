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

    public Node(Node? parent, string path, Stat was)
    {
        Parent = parent;
        Path = path;
        Was = was;
        Kind = was.Kind;
    }

    public Node? Parent { get; }

    public string Path { get; }

    public string Name => System.IO.Path.GetFileName(Path);

    /// <summary>What is on disk; nothing, under a folder that the plan makes anew.</summary>
    public Stat Was { get; }

    public Kind Kind { get; private set; }

    public bool IsChanged { get; private set; }

    /// <summary>The mode to give it, when not the old one or the default.</summary>
    public int? Mode { get; set; }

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

    public Node Child(string name)
    {
        children ??= [];
        if (children.TryGetValue(name, out var known))
            return known;
        var path = System.IO.Path.Join(Path, name);
        var child = new Node(this, path, IsFolderOnDisk ? FileSystem.StatOf(path) : default);
        children[name] = child;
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

    private void Become(Kind kind, Content? bytes, string? to)
    {
        Kind = kind;
        IsChanged = true;
        content = bytes;
        target = to;
        children = null;
        Edit = null;
        ModifiedTicks = null;
        model = null;
    }
}
