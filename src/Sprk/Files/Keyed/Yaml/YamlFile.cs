using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>A YAML file of any number of documents, edited so that all other bytes stay.</summary>
internal sealed class YamlFile : KeyedDocument
{
    private readonly Source source;
    private readonly string ending;
    private readonly bool lacksLastBreak;
    private readonly YamlTree tree;
    private readonly YamlStyle style;
    private readonly YamlGraph graph = new();
    private readonly List<YamlEntry> documents = [];
    private readonly Dictionary<YamlEntry, YamlEditor> editors = [];
    private readonly ReadOnlyMemory<char> rest;

    public YamlFile(Source source, string ending)
    {
        this.source = source;
        this.ending = ending;
        lacksLastBreak = source.Text is [.., not ('\n' or '\r')];
        var text = lacksLastBreak ? source.Text + ending : source.Text;
        tree = YamlReader.ReadFile(source, text);
        style = YamlStyle.Of(tree);
        var at = 0;
        foreach (var root in tree.Roots)
        {
            var document = DocumentOf(root);
            document.Before = text.AsMemory(at..document.Start);
            documents.Add(document);
            at = document.End;
        }

        rest = text.AsMemory(at);
        if (documents.Count > 0)
            return;

        // A file of comments alone gets its first document below them.
        var blank = new YamlTree("", null);
        blank.Rows[blank.Rows.Reserve()] = new(0, 0, 0, 0, 1, YamlKind.Plain, false);
        documents.Add(new(null, new(blank, 0), 0, 0) { Before = text.AsMemory() });
        rest = ending.AsMemory();
    }

    public override bool Apply(KeyedEdit edit) =>
        EditorOf(Choose(edit.Document is null ? null : YamlChoice.Read(edit.Document))).Apply(edit);

    public override Printout Print()
    {
        var addedLength = lacksLastBreak && !NeedsLastBreak() ? ending.Length : 0;
        var readBack = new YamlReadBack(source, documents.ConvertAll(document => graph.Digest(document.Value)));
        return new(new YamlPrinter(graph).Print(documents, rest), readBack.Check, addedLength);
    }

    private static YamlEntry DocumentOf(YamlNode root)
    {
        var text = root.Tree.Text;
        var row = root.Row;
        if (root.IsBlockCollection)
            return new(null, root, row.Start, YamlText.EntryEnd(text, row.End, root.Column));
        if (!root.IsBlank)
            return new(null, root, row.Start, row.End);

        // The value of an empty document goes below its comments.
        var end = YamlText.EntryEnd(text, row.End, -1);
        return new(null, root, end, end);
    }

    // A block scalar that comes to be last needs its line break, which is a part of its value.
    private bool NeedsLastBreak()
    {
        var last = documents[^1].Value;
        while (graph.Children(last).Any())
            last = graph.Children(last).Last();
        return last.Kind == YamlKind.BlockScalar && last != new YamlNode(tree, tree.Rows.Count - 1);
    }

    private YamlEditor EditorOf(YamlEntry document)
    {
        if (!editors.ContainsKey(document))
            editors[document] = new(document, graph, style, ending);
        return editors[document];
    }

    private YamlEntry Choose(YamlChoice? choice)
    {
        const string Hint = "choose one with --document 2, or with --document /kind=Service,/metadata/name=web";
        if (choice?.Number is { } number)
        {
            return number <= documents.Count
                ? documents[number - 1]
                : throw new SprkException(Codes.BadYaml, $"this file has no document {number}", new(source, 0, 0));
        }

        var found = documents.FindAll(document => choice is null ? !document.Value.IsBlank : Matches(document, choice));
        if (found.Count == 1)
            return found[0];
        if (found.Count > 1)
        {
            var which = choice is null ? "" : $" with {choice.Text}";
            throw new SprkException(Codes.BadYaml, $"this file has {found.Count} documents{which}", found[1].Value.Place, Hint);
        }

        return choice is null
            ? documents[0]
            : throw new SprkException(Codes.BadYaml, $"this file has no document with {choice.Text}", new(source, 0, 0));
    }

    private bool Matches(YamlEntry document, YamlChoice choice)
    {
        // An editor for each of many documents takes much memory, so the first edit keeps only that of its own.
        var editor = editors.Count > 0 ? EditorOf(document) : new(document, new(), style, ending);
        return choice.Conditions.TrueForAll(condition => editor.TextAt(condition.Path) == condition.Value);
    }
}
