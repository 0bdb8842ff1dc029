using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>A JSON file, with or without comments, that is edited by pointer and keeps its order and layout.</summary>
internal sealed class JsonFile : KeyedDocument
{
    private readonly Source source;
    private readonly string ending;
    private readonly JsonLayout layout;

    // Null while the file has nothing but comments.
    private JsonEntry? root;
    private string afterRoot;

    public JsonFile(Source source, string ending)
    {
        this.source = source;
        this.ending = ending;
        var text = source.Text;
        var scanner = new JsonScanner(source);
        layout = new(text, ending);
        afterRoot = text;
        if (string.IsNullOrWhiteSpace(text) || scanner.SkipGap(0) == text.Length)
            return;
        var value = scanner.ReadAll();
        var lead = text[..value.Start];
        var indent = Indentation.Of(lead.AsSpan(lead.AsSpan().LastIndexOfAny('\r', '\n') + 1)).ToString();
        root = new(source, value.Start.Value, value.End.Value) { Lead = lead, Indent = indent };
        afterRoot = text[value.End..];
        layout.Spreads = JsonLayout.HasLineBreak(text.AsSpan(value));
    }

    /// <summary>A value as JSON, without the blanks and comments around it. Throws if a written one is not JSON.</summary>
    public static string TextOf(KeyedValue value)
    {
        if (value is not WrittenValue written)
            return JsonText.Of(((PlainValue)value).Value);
        try
        {
            return written.Text[new JsonScanner(new("value", written.Text)).ReadAll()];
        }
        catch (SprkException failure)
        {
            // A block ends its last line, and has no quotes of the Sprkfile's to get wrong.
            var hint = written.Text.EndsWith('\n')
                ? $"see line {failure.Fault.Place.Line} of the block, with its holes filled"
                : "put JSON that has double quotes inside single ones";
            throw new SprkException(failure.Fault with { Place = written.Place, Hint = hint });
        }
    }

    public override bool Apply(KeyedEdit edit)
    {
        string[] path = [.. edit.Path];
        if (edit.Action == KeyedAction.Remove)
            return root is not null && Remove(root, path);
        var json = TextOf(edit.Value!);
        if (root is not null)
            return Set(root, path, json, edit);
        var value = layout.Nest(path, json, "", spread: true);
        var comments = string.IsNullOrWhiteSpace(afterRoot) ? "" : afterRoot;
        var lead = comments is [] or [.., '\r' or '\n'] ? comments : comments + ending;
        root = new(new("value", value), 0, value.Length) { Lead = lead, Indent = "" };
        afterRoot = ending;
        layout.Spreads = true;
        return true;
    }

    public override Printout Print()
    {
        if (root is null)
            return new(afterRoot);
        var pieces = new TextPieces();
        root.WriteTo(pieces);
        return new(pieces.Add(afterRoot), CheckFor(source.Path));
    }

    private static Action<string> CheckFor(string path) => text => new JsonScanner(new(path, text)).ReadAll();

    private bool Set(JsonEntry entry, string[] path, string json, KeyedEdit edit)
    {
        if (path.Length == 0)
            return edit.Action == KeyedAction.Set && Replace(entry, json, edit);
        var name = path[0];
        var parent = entry.Container ?? throw Fault(entry, $"this is not an object, so it cannot have '{name}'");
        layout.AdoptColonOf(parent, isRoot: entry == root);
        var appendsItem = !parent.IsObject && name == "-";
        if (appendsItem && parent.HasItem(layout.Nest(path[1..], json, "", spread: false)))
            return false;
        var index = appendsItem ? parent.Count : IndexIn(entry, name);
        if (index > parent.Count)
            throw NoItem(entry, name);
        if (index < 0 || index == parent.Count)
        {
            layout.Append(parent, path, json, isRoot: entry == root);
            return true;
        }

        var isChanged = Set(parent[index], path[1..], json, edit);
        if (isChanged)
            parent.ForgetItems();
        return isChanged;
    }

    private bool Replace(JsonEntry entry, string json, KeyedEdit edit)
    {
        if (entry.Holds(json))
            return false;
        if (entry.ScalarKind is { } kind)
            edit.OnReplacingScalar?.Invoke(kind);
        entry.Replace(layout.Nest([], json, entry.Indent, spread: true));
        layout.Spreads |= JsonLayout.HasLineBreak(json);
        return true;
    }

    private bool Remove(JsonEntry entry, string[] path)
    {
        if (entry.Container is not { } parent)
            return false;
        var index = IndexIn(entry, path[0]);
        if (index < 0 || index >= parent.Count)
            return false;
        if (path.Length > 1)
        {
            parent.ForgetItems();
            return Remove(parent[index], path[1..]);
        }

        // A name that is there twice goes both times, or the earlier value would come to light.
        while (index >= 0)
        {
            JsonLayout.Remove(parent, index);
            index = parent.IsObject ? parent.IndexOf(path[0]) : -1;
        }

        return true;
    }

    private int IndexIn(JsonEntry parent, string name)
    {
        if (parent.Container!.IsObject)
            return parent.Container.IndexOf(name);
        return int.TryParse(name, NumberStyles.None, null, out var index) ? index : throw NoItem(parent, name);
    }

    private SprkException NoItem(JsonEntry array, string name) => Fault(array, $"this array has no item '{name}'");

    // A value that an earlier step brought has no line in the file yet, so the fault is shown at the step.
    private SprkException Fault(JsonEntry entry, string problem) =>
        entry.Place.Source == source
            ? new(Codes.BadJson, problem, entry.Place)
            : new(Codes.BadJson, $"in a value that an earlier step gave '{source.Path}': {problem}");
}
