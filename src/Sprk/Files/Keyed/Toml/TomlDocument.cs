using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>A TOML file under edit: follows a pointer, and changes no more than differs from the new value.</summary>
internal sealed class TomlDocument : KeyedDocument
{
    private const string NewItem = "-";

    private readonly Source source;
    private readonly TomlTable root;
    private readonly TomlStyle style;
    private readonly TomlLayout layout;
    private readonly TomlWriter writer;

    public TomlDocument(Source source, string lineEnding)
    {
        this.source = source;
        root = TomlReader.ReadFile(source, lineEnding);
        style = new(root.Entries!, lineEnding);
        layout = new(root, style);
        writer = new(layout, style);
    }

    public override bool Apply(KeyedEdit edit)
    {
        var value = edit.Value is null ? null : TomlValues.Of(edit.Value);
        TomlNode node = root;
        for (var depth = 0; depth < edit.Path.Count; depth++)
        {
            var name = edit.Path[depth];
            var container = Enter(node);
            var child = container is null ? null : ChildOf(container, name);
            if (child is null && value is null)
                return false;
            if (container is null)
                throw Fault(node, $"this is not a table or an array, so it has no '{name}'");
            if (child is null)
                return Add(container, name, WithParents(edit.Path, depth + 1, value!));
            (container as TomlArray)?.Meanings = null;
            node = child;
        }

        if (edit.Action == KeyedAction.Keep && (node != root || root.Members.Count > 0))
            return false;
        if (node == root && (value is null || !TomlWriter.IsTable(value)))
            throw new SprkException(Codes.BadToml, "the whole of a TOML file is always a table", hint: "name a key in the pointer");
        if (value is null)
        {
            Remove(node);
            return true;
        }

        if (TomlMeaning.KindOf(node) is (ValueKind.Boolean or ValueKind.Number) and var kind)
            edit.OnReplacingScalar?.Invoke(kind);
        return Set(node, value);
    }

    public override Printout Print()
    {
        // The line break that the reader put before the first entry is not the file's.
        var lines = root.Entries!;
        var gap = lines.GapAfter(null);
        lines.SetGapAfter(null, gap[(gap.StartsWith('\r') ? 2 : Math.Min(gap.Length, 1))..]);
        var pieces = lines.WriteTo(new());
        lines.SetGapAfter(null, gap);
        return new(pieces, CheckFor(source.Path));
    }

    private static Action<string> CheckFor(string path) =>
        text =>
        {
            try
            {
                TomlReader.ReadFile(new(path, text));
            }
            catch (SprkException failure)
            {
                throw new SprkException(Codes.BadToml, $"the edit would break '{path}': {failure.Fault.Message}");
            }
        };

    private static TomlNode WithParents(IReadOnlyList<string> path, int depth, TomlNode value)
    {
        for (var i = path.Count - 1; i >= depth; i--)
        {
            if (path[i] == NewItem)
                value = new TomlArray(TomlForm.Undecided).Add(value).Parent!;
            else
                value = new TomlTable(TomlForm.Undecided).Put(path[i], value).Parent!;
        }

        return value;
    }

    private static TomlContainer? Enter(TomlNode node)
    {
        var opened = TomlReader.Open(node);
        if (opened != node)
            Swap(node, opened);
        return opened as TomlContainer;
    }

    private static void Swap(TomlNode old, TomlNode fresh)
    {
        old.Entry!.Hold(fresh);
        fresh.Parent = old.Parent;
        fresh.Name = old.Name;
        if (old.Parent is TomlArray array)
            array.Items[array.Items.IndexOf(old)] = fresh;
        else
            ((TomlTable)old.Parent!).Members.Set(old.Name!, fresh);
    }

    private static TomlNode? ChildOf(TomlContainer container, string name)
    {
        if (container is TomlTable table)
            return table.Members.Find(name);
        var items = ((TomlArray)container).Items;
        return IndexOf(name) is { } index && index < items.Count ? items[index] : null;
    }

    private static bool SpansLines(TomlArray array) => array.Entries?.First is { StartsLine: true };

    private static int? IndexOf(string name) => int.TryParse(name, NumberStyles.None, null, out var index) ? index : null;

    private bool Add(TomlContainer container, string name, TomlNode value)
    {
        if (container is not TomlArray array)
        {
            writer.AddMember((TomlTable)container, name, value);
            return true;
        }

        if (name != NewItem && IndexOf(name) != array.Items.Count)
            throw Fault(array, $"this array has no item '{name}'", "items count from 0, and - adds one");
        RequireFit(array, value);
        array.Meanings ??= new(() => array.Items.Peeked.Select(TomlMeaning.Of));
        var meaning = TomlMeaning.Of(value);
        if (name == NewItem && array.Meanings.Has(meaning))
            return false;
        writer.AddItem(array, array.Items.Count, value);
        array.Meanings.Add(meaning);
        return true;
    }

    private bool Set(TomlNode old, TomlNode value)
    {
        if (TomlMeaning.Of(old) == TomlMeaning.Of(value))
            return false;
        if (old.Parent is TomlArray parent)
            RequireFit(parent, value);
        if (!TryMerge(old, TomlReader.Open(value)))
            Replace(old, value);
        return true;
    }

    // Changing only the parts that differ keeps the comments and the layout of the rest.
    private bool TryMerge(TomlNode old, TomlNode value)
    {
        if (TomlMeaning.KindOf(old) != TomlMeaning.KindOf(value))
            return false;
        switch (Enter(old), value)
        {
            case (TomlTable table, TomlTable members) when members.Members.Count > 0 || table.Form == TomlForm.Section:
                MergeTable(table, members);
                return true;
            case (TomlArray { Form: TomlForm.Section } array, TomlArray { Items: [_, ..] items })
                when items.All(TomlWriter.IsTable):
                MergeSections(array, items);
                return true;
            case (TomlArray { Form: TomlForm.Inline, Items.Count: > 0 } array, TomlArray items)
                when SpansLines(array) || !SpansLines(items):
                MergeItems(array, items.Items);
                return true;
            default:
                return false;
        }
    }

    private void MergeTable(TomlTable table, TomlTable value)
    {
        foreach (var member in value.Children)
        {
            if (table.Members.Find(member.Name!) is { } old)
                Set(old, member);
            else
                writer.AddMember(table, member.Name!, member);
        }

        foreach (var old in table.Children.Where(old => value.Members.Find(old.Name!) is null).Reverse())
            Remove(old);
    }

    private void MergeSections(TomlArray array, TomlItems items)
    {
        array.Meanings = null;
        for (var i = 0; i < items.Count; i++)
        {
            if (i < array.Items.Count)
                Set(array.Items[i], items[i]);
            else
                writer.AddItem(array, i, items[i]);
        }

        while (array.Items.Count > items.Count)
            Remove(array.Items[^1]);
    }

    private void MergeItems(TomlArray array, TomlItems items)
    {
        array.Meanings = null;
        var meanings = items.Select(TomlMeaning.Of).ToList();
        var wanted = meanings.ToHashSet();
        var unwanted = array.Items.Where(old => !wanted.Contains(TomlMeaning.Of(old))).ToList();

        // Old items go last, since the new ones take their layout from them.
        var at = 0;
        for (var i = 0; i < items.Count; i++)
        {
            while (at < array.Items.Count && !wanted.Contains(TomlMeaning.Of(array.Items[at])))
                at++;
            if (at == array.Items.Count || TomlMeaning.Of(array.Items[at]) != meanings[i])
                writer.AddItem(array, at, items[i]);
            at++;
        }

        foreach (var old in unwanted.Union(array.Items.Skip(at)).Reverse())
            Remove(old);
    }

    private void Replace(TomlNode old, TomlNode value)
    {
        if (old.Entry is { IsHeader: false, Node: var current })
        {
            var oldQuotes = current is TomlLiteral literal ? TomlStrings.QuotesOf(literal.Text) : "";
            var quotes = oldQuotes.Length > 0 ? oldQuotes : style.Quotes;
            Swap(current, new TomlLiteral(TomlValues.Inline(value, quotes, style.Padding, style.Ending)));
            return;
        }

        // The new value is written first, so that it can take the place of the old.
        writer.AddMember((TomlTable)old.Parent!, old.Name!, value, TomlForm.Inline);
        layout.Erase(old);
    }

    // A table or an array that the file names only through what is in it goes when the last of that does.
    private void Remove(TomlNode node)
    {
        layout.Erase(node);
        var parent = node.Parent!;
        if (parent is TomlArray array)
            array.Items.Remove(node);
        else
            ((TomlTable)parent).Members.Remove(node.Name!);
        if (parent != root && parent.Entry is null && parent.Children.Count == 0)
            Remove(parent);
    }

    private void RequireFit(TomlArray array, TomlNode item)
    {
        if (array.Form == TomlForm.Section && !TomlWriter.IsTable(item))
            throw Fault(array, "this is an array of tables, so its items must be tables", "give a block of key = value lines");
    }

    private SprkException Fault(TomlNode node, string message, string? hint = null)
    {
        while (node is TomlContainer { Entry: null, Children.Count: > 0 } container)
            node = container.Children.First();
        var offset = Math.Min(node.Entry?.Offset ?? 0, source.Text.Length);
        return new(Codes.BadToml, message, new SourceRange(source, offset, offset < source.Text.Length ? 1 : 0), hint);
    }
}
