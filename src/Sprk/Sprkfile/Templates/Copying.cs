namespace Sprk.Sprkfile;

/// <summary>Plans one <c>@copy</c>: names first, in order, and then the files' text on all cores.</summary>
internal sealed class Copying(TemplateFolder source, Planner planner, Scope scope, Target target, Overwrite overwrite)
{
    private readonly Node root = planner.Plan.Find(target.Root, follow: true);
    private readonly List<(TemplateFolder.Entry Entry, Node Node)> files = [];

    public void Plan()
    {
        var (top, goal) = (source.Top(default), planner.Find(target));
        if (top.Stat.Kind == Kind.Folder)
        {
            planner.MakeFolder(goal);
            source.Children(top).ForEach(entry => Place(entry, goal));
        }
        else if (goal.Kind == Kind.Folder || target.EndsAsFolder || goal == root)
        {
            planner.MakeFolder(goal);
            Place(top, goal);
        }
        else
        {
            files.Add((top, goal));
        }

        var contents = new Content[files.Count];
        var (progress, done) = (planner.Run.Reporter.Progress("filling"), 0);
        var plain = new PlainFiller(source.Delimiters, scope);
        Cores.Each(files.Count, i =>
        {
            scope.Cancellation.ThrowIfCancellationRequested();
            var entry = files[i].Entry;
            contents[i] = (entry.IsRaw ? null : plain.Fill(entry.Path, entry.Stat.Size)) ?? source.Read(entry).Fill(scope);
            progress?.Invoke(Interlocked.Increment(ref done), files.Count);
        });
        for (var i = 0; i < files.Count; i++)
        {
            // A file that is there keeps its own permissions, unless whether it can be run differs.
            var (node, mode) = (files[i].Node, files[i].Entry.Stat.Mode);
            planner.Write(
                node,
                contents[i],
                overwrite,
                node.Was.Kind == Kind.File && ((node.Was.Mode ^ mode) & Modes.OwnerRuns) == 0 ? null : mode
            );
        }
    }

    private void Place(TemplateFolder.Entry entry, Node folder)
    {
        if (NodeFor(entry, folder) is not { } node)
            return;
        if (entry.Stat.Kind == Kind.File)
        {
            files.Add((entry, node));
        }
        else if (entry.Stat.Kind == Kind.Link)
        {
            planner.Link(node, Look.TargetOf(entry.Path), overwrite);
        }
        else
        {
            if (planner.MakeFolder(node))
                node.Mode = entry.Stat.Mode;
            source.Children(entry).ForEach(child => Place(child, node));
        }
    }

    private Node? NodeFor(TemplateFolder.Entry entry, Node folder)
    {
        var follows = entry.Stat.Kind != Kind.Link;
        var filled = source.NameOf(entry)?.Fill(scope);
        if (filled is null && folder.Child(entry.Name) is var child && !(follows && child.Kind == Kind.Link))
            return child;
        if (string.IsNullOrWhiteSpace(filled ?? entry.Name))
            return null;
        var named = Target.Of(
            root.Path,
            Path.IsPathRooted(filled) ? filled : Path.Join(Path.GetRelativePath(root.Path, folder.Path), filled ?? entry.Name),
            target.IsFree
        );
        return Planner.Confine(planner.Plan.Find(root, named.Path, follows), root, named);
    }
}
