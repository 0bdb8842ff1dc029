using Sprk.Diagnostics;
using Sprk.Platform;

namespace Sprk.Files;

/// <summary>Changes as data: a tree of what the disk would hold. Making a plan only reads.</summary>
/// <param name="emptyFrom">A folder that counts as empty, whatever it holds.</param>
internal sealed class Plan(string? emptyFrom = null)
{
    private const int MostLinks = 40;

    private readonly Dictionary<string, Node> tops = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The node of a full path, through the links that the plan or the disk has on the way.</summary>
    public Node Find(string path, bool follow)
    {
        var links = 0;
        return Walk(null, path, follow, ref links);
    }

    public Node Find(Node folder, string path, bool follow)
    {
        var links = 0;
        return Walk(folder, path, follow, ref links);
    }

    public static void MakeFolder(Node node)
    {
        if (node.Kind == Kind.Folder)
            return;
        if (node.Kind != Kind.None || node.Parent is null)
            throw new SprkException(Codes.BlockedPath, $"'{node.Path}' is not a folder, and one is needed there");
        RequireStorableName(node.Name);
        MakeFolder(node.Parent);
        node.BecomeFolder();
    }

    /// <summary>Makes the parents of a file or link, and refuses what it may not replace.</summary>
    public static void PrepareForFile(Node node)
    {
        if (node.Kind is Kind.Folder or Kind.Other)
        {
            var what = node.Kind == Kind.Folder ? "a folder" : "a device, socket or pipe";
            throw new SprkException(Codes.BlockedPath, $"'{node.Path}' is {what}, and a file is needed there");
        }

        RequireStorableName(node.Name);
        MakeFolder(node.Parent!);
    }

    /// <summary>Refuses a name that this system would change, or take for a device.</summary>
    public static void RequireStorableName(string name)
    {
        if (Conventions.Current.FaultOfName(name) is { } fault)
            throw new SprkException(Codes.BlockedPath, $"no file can be called '{name}' on this system, because {fault}");
    }

    /// <summary>Makes one node what another is, for a move.</summary>
    public static void Copy(Node from, Node to)
    {
        if (from.Kind == Kind.Other)
            throw new SprkException(Codes.BlockedPath, $"'{from.Path}' is a device, socket or pipe, which cannot be moved");
        if (from.Kind == Kind.Folder)
        {
            if (to.Kind != Kind.Folder)
            {
                to.Mode = from.FinalMode;
                to.OwnershipSource = from.OwnershipSource;
            }

            MakeFolder(to);
            from.Children().ForEach(child => Copy(child, to.Child(child.Name)));
            return;
        }

        PrepareForFile(to);
        to.IsMadeOnce = from.IsMadeOnce;
        if (from.Kind == Kind.Link)
        {
            to.BecomeLink(from.Target);
            to.OwnershipSource = from.OwnershipSource;
            return;
        }

        to.BecomeFile(from.Content);
        to.Mode = from.FinalMode;
        to.HasTemplateMode = from.HasTemplateMode;
        to.OwnershipSource = from.OwnershipSource;
        to.ModifiedTicks = from.IsChanged ? from.ModifiedTicks : from.Was.ModifiedTicks;
    }

    /// <summary>The topmost nodes that the plan has touched, in the order it did.</summary>
    public List<Node> Touched()
    {
        List<Node> touched = [];
        void Gather(Node node)
        {
            if (node.IsChanged)
                touched.Add(node);
            else
                node.PlannedChildren.ToList().ForEach(Gather);
        }

        tops.Values.ToList().ForEach(Gather);
        return touched;
    }

    /// <summary>The topmost nodes that would really differ from the disk.</summary>
    public List<Node> Changes()
    {
        var touched = Touched();
        var differs = new bool[touched.Count];
        ParallelLoop.Each(touched.Count, i => differs[i] = DiffersFromDisk(touched[i]));
        return [.. touched.Where((_, i) => differs[i])];
    }

    /// <summary>Every path that the plan has looked at, changed or not.</summary>
    public List<string> VisitedPaths()
    {
        List<Node> nodes = [.. tops.Values];
        for (var i = 0; i < nodes.Count; i++)
            nodes.AddRange(nodes[i].PlannedChildren);
        return nodes.ConvertAll(node => node.Path);
    }

    private static bool DiffersFromDisk(Node node) =>
        node.HasNewContent || (node.Kind == Kind.File && node.FinalMode != node.Was.Mode);

    private Node Walk(Node? from, string path, bool follow, ref int links)
    {
        if (path.Contains('\0'))
            throw new SprkException(Codes.BadValue, "a path cannot hold a NUL character");
        var top = Path.GetPathRoot(path) ?? "";
        var node = top.Length > 0 ? Top(top) : from!;
        var parts = Paths.Parts(path[top.Length..]);
        for (var i = 0; i < parts.Length; i++)
        {
            node = parts[i] switch
            {
                "" or "." => node,
                ".." => node.Parent ?? node,
                var name => node.Child(name),
            };
            if (node.Path == emptyFrom && !node.IsChanged)
            {
                node.BecomeNothing();
                node.BecomeFolder();
            }

            if (node.Kind != Kind.Link || (i == parts.Length - 1 && !follow))
                continue;
            links++;
            if (links > MostLinks)
                throw new SprkException(Codes.BlockedPath, $"the link '{node.Path}' leads in a circle");
            node = Walk(node.Parent, node.Target, follow: true, ref links);
        }

        return node;
    }

    private Node Top(string path)
    {
        // A shell on Windows may give the drive's letter in either case.
        var spelt = path is [_, ':', ..] ? path.ToUpperInvariant() : path;
        if (!tops.ContainsKey(spelt))
            tops[spelt] = new Node(null, spelt, FileSystem.StatOf(spelt));
        return tops[spelt];
    }
}
