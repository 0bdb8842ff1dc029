using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;

namespace Sprk.Running;

/// <summary>
/// Refuses to change only the letter case of a name, on a disk that ignores it. One batch writes a path under the name that it
/// has, so the run would succeed and leave the old spelling.
/// </summary>
internal sealed class CaseChanges
{
    private readonly Dictionary<Node, string?> removedAs = [];

    public static SprkException Error(Node node) =>
        new(
            Codes.BlockedPath,
            $"'{node.Path}' cannot get a name that differs only in case, which this file system ignores",
            hint: "move it to a third name, @commit, and move it on"
        );

    public void NoteRemoval(Node node)
    {
        if (node.Was.Exists)
            removedAs[node] = node.AskedAs;
    }

    /// <summary>Call where the changes so far are written, after which a name that they removed is free.</summary>
    public void EndBatch() => removedAs.Clear();

    /// <summary>Throws if making a path would bring back, in another case, a name on the way to it that was removed.</summary>
    public void RefuseRevival(Node path)
    {
        for (var node = path; removedAs.Count > 0 && node is { Kind: Kind.None }; node = node.Parent)
        {
            if (removedAs.TryGetValue(node, out var name) && node.AskedAs != name && node.AskedAs != node.Name)
                throw Error(node);
        }
    }
}
