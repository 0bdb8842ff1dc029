using Sprk.Platform;

namespace Sprk.Files;

/// <summary>One side of a change to a file or link, as git sees it.</summary>
internal sealed record FileSide(Content Content, string GitMode);

/// <summary>A change to one file or link; a missing side is null.</summary>
internal sealed record FileChange(string Path, FileSide? Old, FileSide? New)
{
    public string Verb =>
        this switch
        {
            { Old: null } => "create",
            { New: null } => "remove",
            _ => "change",
        };

    /// <summary>The files and links that differ under these nodes, by path.</summary>
    public static List<FileChange> Under(IEnumerable<Node> changes)
    {
        List<FileChange> found = [];
        foreach (var node in changes)
        {
            var onDisk = new Node(null, node.Path, node.Was);
            var old = node.Was.Exists ? Leaves(onDisk).ToDictionary(leaf => leaf.Path, SideOf) : [];
            foreach (var leaf in Leaves(node))
            {
                var fresh = SideOf(leaf);
                if (!old.Remove(leaf.Path, out var was) || was.GitMode != fresh.GitMode || !was.Content.SameAs(fresh.Content))
                    found.Add(new(leaf.Path, was, fresh));
            }

            found.AddRange(old.Select(gone => new FileChange(gone.Key, gone.Value, null)));
        }

        return [.. found.OrderBy(change => change.Path, StringComparer.Ordinal)];
    }

    public static IEnumerable<Node> Leaves(Node node) =>
        node.Kind switch
        {
            Kind.Folder => node.Children().SelectMany(Leaves),
            Kind.File or Kind.Link => [node],
            _ => [],
        };

    private static FileSide SideOf(Node leaf)
    {
        if (leaf.Kind == Kind.Link)
            return new FileSide(new Content(StrayBytes.Encode(leaf.Target)), "120000");
        var isExecutable = (leaf.FinalMode & Modes.OwnerRuns) > 0;
        return new FileSide(leaf.Content, isExecutable ? "100755" : "100644");
    }
}
