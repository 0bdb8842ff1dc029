using Sprk.Files;
using Sprk.Model;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>Queues the changes that a tree of items stands for.</summary>
internal static class ItemQueue
{
    public static void Add(Frame frame, IEnumerable<Item> items) => Add(frame, items, null);

    private static void Add(Frame frame, IEnumerable<Item> items, Target? parent)
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        foreach (var item in items)
        {
            if (item.Call is { } call)
                Calls.Perform(() => call(new(parent is null ? frame : frame.In(parent))));
            var kind = item is FolderItem ? "new_folder" : "new_file";
            var name = item.Name is null
                ? $"{kind}_{frame.Run.Counts.Next(kind)}"
                : frame.Run.Tool.Scan(item.Name, "item").Fill(frame.CurrentScope);
            var target = parent is null ? Target.Of(frame.Root, name) : parent.Under(name);
            if (item is FileItem file)
            {
                AddFile(frame, file, target, name);
                continue;
            }

            frame.Queue(new FileEffect(planner => planner.MakeFolder(target)) { AddTo = digest => digest.Add(target.Full) });
            Add(frame, (FolderItem)item, target);
        }
    }

    private static void AddFile(Frame frame, FileItem file, Target target, string name)
    {
        Definition.CheckFile(file);
        var content = frame.Run.Tool.Scan(LineEndings.ToLineFeeds(file.Content), name, asLines: true);
        var scope = frame.BuildScope;
        var anchor = AnchorOf(file);
        void Plan(Planner planner)
        {
            var text = LineEndings.WithFinal(content.Fill(scope));
            if (file.Action == FileAction.Write)
                planner.Write(target, text, Overwrite.Ask);
            else if (file.Action == FileAction.Append)
                planner.Add(target, new(file, text, Anchor.End), creates: true);
            else
                planner.Add(target, InsertionOf(file, text, anchor), creates: false);
        }

        void AddTo(Digest digest)
        {
            var text = content.Fill(scope with { NotesReads = false });
            digest.Add(target.Full).Add($"{file.Action}").Add(JsonText.Of(InsertionOf(file, text, anchor).Facts));
        }

        frame.Queue(new FileEffect(Plan) { AddTo = AddTo });
    }

    private static Anchor AnchorOf(FileItem file)
    {
        if (file.After is { } after)
            return new(Side.After, after);
        if (file.Index is { } index)
            return new(Side.Index, Number: index);
        return Anchor.End;
    }

    private static Addition InsertionOf(FileItem file, string text, Anchor anchor) =>
        new(file, text, anchor)
        {
            IsInline = true,
            Indent = file.Indent,
            Opening = file.Opening,
            Closing = file.Closing,
        };
}
