namespace Sprk.Files;

/// <summary>The entries of a collection as it was parsed. Each is read from the text when it is asked for.</summary>
internal sealed class YamlWrittenEntries
{
    private readonly YamlNode collection;
    private readonly bool hasBrackets;

    // The row of each key or item.
    private readonly int[] firstRows;

    public YamlWrittenEntries(YamlNode collection)
    {
        this.collection = collection;
        hasBrackets = collection.Kind is YamlKind.FlowList or YamlKind.FlowMapping;
        var nodesInEntry = collection.IsMapping ? 2 : 1;
        firstRows = [.. collection.Children().Where((_, i) => i % nodesInEntry == 0).Select(child => child.Number)];
        Column = collection.IsBlockCollection ? collection.Column : 0;
        Start = collection.Row.Content + (hasBrackets ? 1 : 0);
        var lastEnd = EndBefore(Count);
        End = hasBrackets ? collection.Row.End - 1 : lastEnd;
        Closing = Text[lastEnd..End];
        EndsWithComma = Count > 0 && SeparatorAfter(Bare(Count - 1)).HasComma;
    }

    public int Count => firstRows.Length;

    public int Column { get; }

    public int Start { get; }

    public int End { get; }

    public string Closing { get; }

    public bool EndsWithComma { get; }

    private string Text => collection.Tree.Text;

    public YamlNode FirstNodeOf(int position) => collection with { Number = firstRows[position] };

    public YamlEntry Read(int position)
    {
        var entry = Bare(position);
        var separator = SeparatorAfter(entry);
        entry.Position = position;
        entry.Before = Text.AsMemory(EndBefore(position)..entry.Start);
        entry.BeforeComma = separator.BeforeComma;
        entry.Comment = separator.Comment;
        return entry;
    }

    private YamlEntry Bare(int position) => YamlEntry.Of(collection, FirstNodeOf(position), Column);

    // Where the entry before a position ends, with its comma and comment.
    private int EndBefore(int position)
    {
        if (position == 0)
            return Start;
        var previous = Bare(position - 1);
        return previous.End + SeparatorAfter(previous).Length;
    }

    private Separator SeparatorAfter(YamlEntry entry)
    {
        if (!hasBrackets)
            return new("", HasComma: false, "");
        var next = YamlText.SkipTrivia(Text, entry.End);
        var hasComma = Text[next] == ',';
        var at = hasComma ? next + 1 : entry.End;
        var hasComment = Text.AsSpan(at).TrimStart(" \t") is ['#', ..];
        return new(hasComma ? Text[entry.End..next] : "", hasComma, hasComment ? Text[at..YamlText.LineEnd(Text, at)] : "");
    }

    private readonly record struct Separator(string BeforeComma, bool HasComma, string Comment)
    {
        public int Length => BeforeComma.Length + (HasComma ? 1 : 0) + Comment.Length;
    }
}
