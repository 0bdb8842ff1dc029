using Sprk.Files;
using Sprk.Platform;

namespace Sprk.Running;

/// <summary>Plans one <c>@copy</c>: names first, in order, and then the files' text on all cores.</summary>
internal sealed class CopyPlanner(TemplateFolder source, Planner planner, Scope scope, Target target, Overwrite overwrite)
{
    private readonly Node root = planner.Plan.Find(target.Root, follow: true);
    private readonly List<(TemplateFolder.Entry Entry, Node Node)> files = [];
    private readonly Destinations destinations = new();

    public void Plan()
    {
        var top = source.Top(default);
        var goal = planner.Find(target);
        if (top.Stat.Kind == Kind.Folder)
        {
            planner.MakeFolder(goal);
            destinations.Claim(goal.Path, top);
            source.Children(top).ForEach(entry => PlanEntry(entry, goal));
        }
        else if (goal.Kind == Kind.Folder || target.EndsAsFolder || goal == root)
        {
            planner.MakeFolder(goal);
            PlanEntry(top, goal);
        }
        else
        {
            files.Add((top, goal));
        }

        WriteFiles();
    }

    private void WriteFiles()
    {
        var contents = new Content[files.Count];
        var isFilled = new bool[files.Count];
        var progress = planner.Run.Reporter.Progress("filling");
        var done = 0;
        var plain = new PlainFiller(source.Delimiters, scope);
        ParallelLoop.Each(files.Count, i =>
        {
            scope.Cancellation.ThrowIfCancellationRequested();
            contents[i] = Fill(files[i].Entry, plain, out isFilled[i]);
            progress?.Invoke(Interlocked.Increment(ref done), files.Count);
        });
        for (var i = 0; i < files.Count; i++)
            planner.WriteCopy(files[i].Node, contents[i], overwrite, files[i].Entry.Stat.Mode, isFilled[i]);
    }

    private Content Fill(TemplateFolder.Entry entry, PlainFiller plain, out bool isFilled)
    {
        if (!entry.IsRaw && plain.Fill(entry.Path, entry.Stat.Size) is { } content)
        {
            isFilled = true;
            return content;
        }

        var file = source.Read(entry);
        isFilled = file.Text is not null;
        return file.Fill(scope);
    }

    private void PlanEntry(TemplateFolder.Entry entry, Node folder)
    {
        if (NodeFor(entry, folder) is not { } node)
            return;
        if (entry.Stat.Kind == Kind.File)
        {
            files.Add((entry, node));
        }
        else if (entry.Stat.Kind == Kind.Link)
        {
            planner.Link(node, FileSystem.TargetOf(entry.Path), overwrite);
        }
        else
        {
            if (planner.MakeFolder(node))
                node.Mode = planner.CopiedModes.Of(entry.Stat.Mode);
            source.Children(entry).ForEach(child => PlanEntry(child, node));
        }
    }

    /// <summary>Where an entry goes, or null if its name comes out empty.</summary>
    private Node? NodeFor(TemplateFolder.Entry entry, Node folder)
    {
        var follows = entry.Stat.Kind != Kind.Link;
        var filled = source.NameOf(entry) is { } holes ? holes.Fill(scope.ForPath(holes.Place)) : null;
        var child = filled is null ? folder.Child(entry.Name) : null;
        var leadsElsewhere = follows && child?.Kind == Kind.Link;
        if (child is not null && !leadsElsewhere)
        {
            destinations.Claim(child.Path, entry);
            return child;
        }

        var name = filled ?? entry.Name;
        if (string.IsNullOrWhiteSpace(name))
            return null;
        var path = Path.IsPathRooted(name) ? name : Path.Join(Path.GetRelativePath(root.Path, folder.Path), name);
        var named = Target.Of(root.Path, path, target.MayLeaveRoot);

        // Two entries can meet at a link or behind one, so both paths are claimed.
        var written = named.Full;
        destinations.Claim(written, entry);
        var node = Planner.Confine(planner.Plan.Find(root, named.Path, follows), root, named);
        if (node.Path != written)
            destinations.Claim(node.Path, entry);
        return node;
    }
}
