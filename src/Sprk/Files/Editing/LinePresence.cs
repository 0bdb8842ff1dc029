using Sprk.Text;

namespace Sprk.Files;

/// <summary>Looks for lines in the block or section that they would join.</summary>
internal sealed class LinePresence(GapBuffer buffer, Language language)
{
    private const int MostRemembered = 32;
    private const int AnyDepth = -1;

    // Each block is read once, however many steps add to it.
    private readonly Dictionary<(string Anchor, Bounds Bounds), Block> blocks = [];
    private int linesFound;
    private int appendedLength;

    /// <summary>Looks for content that would go in at an offset, with an indentation.</summary>
    public Sighting? Find(Addition addition, string content, int at, string indent)
    {
        var lines = LineEndings.Split(content);
        var leadingBlanks = Math.Max(Array.FindIndex(lines, line => !string.IsNullOrWhiteSpace(line)), 0);
        var sought = new Sought(content, lines.Length, leadingBlanks, Language.Width(indent + lines[leadingBlanks]));
        var sighting = IsAtAnchor(sought, addition.Anchor.Side, at, indent) ? Sighting.AtAnchor : Search();
        if (sighting is not null)
            linesFound += lines.Length;
        return sighting;

        Sighting? Search()
        {
            var anchor = addition.Anchor;
            var block = BlockAt(anchor, at, BoundsOf(addition, lines, indent));
            if (anchor.Side is Side.After or Side.Before)
                return FindIn(block, sought);

            // The end of a file and a line number are in another block as soon as a later step adds one, and a second
            // run must still find the content. So the whole file counts, unless this run has just appended the block.
            if (anchor.Side == Side.End && block.Start > buffer.Length - appendedLength)
                return FindIn(block, sought);
            var mayHaveShifted = anchor is { Side: Side.Line, Number: > 1 };
            return FindIn(BlockAt(anchor, at, Bounds.WholeFile), mayHaveShifted ? sought with { Width = AnyDepth } : sought);
        }
    }

    public void NoteInsert(int at, string text)
    {
        if (at + text.Length == buffer.Length)
            appendedLength += text.Length;
        foreach (var (key, block) in blocks)
        {
            if (at < block.Start)
                block.Start += text.Length;
            else if (at <= block.End && LengthInside(text, key.Bounds) < text.Length)
                blocks.Remove(key);
            if (at <= block.End)
                block.End += text.Length;
        }
    }

    private static int WidthAt(ReadOnlySpan<char> text, Sought sought)
    {
        for (var i = 0; i < sought.LeadingBlanks; i++)
            TextLines.TakeFirst(ref text);
        return Language.Width(text);
    }

    private bool IsAtAnchor(Sought sought, Side side, int at, string indent)
    {
        var above = buffer.To(at);
        var below = buffer.From(at);
        var linesAbove = 0;
        for (var i = 0; i < sought.LineCount; i++)
        {
            linesAbove += above.IsEmpty ? 0 : 1;
            TextLines.TakeLast(ref above);
            TextLines.TakeFirst(ref below);
        }

        var nearby = string.Concat(buffer.To(at)[above.Length..], buffer.From(at)[..^below.Length]);
        foreach (var (line, offset) in new LineIndex(nearby).Find(sought.Text))
        {
            // Content that has the anchor in it can become the anchor of the next run.
            var holdsAnchor = side == Side.After ? line < linesAbove : side != Side.End && line + sought.LineCount > linesAbove;
            var width = WidthAt(nearby.AsSpan(offset), sought);
            if (holdsAnchor || width == sought.Width || width == Language.Width(indent))
                return true;
        }

        return false;
    }

    private Bounds BoundsOf(Addition addition, string[] lines, string indent)
    {
        var code = Array.FindAll(lines, line => language.IsCode(line));
        if (code.Length == 0)
            return new(Language.Width(indent), Language.NoHeading, IsDecorators: false);

        // Where the neighbours give the indentation, they have the content's own in it by the second run.
        var isPlacedByAuthor = addition.Indent is not null || addition.Anchor.Side == Side.End;
        var depth = code.Min(line => language.Depth(indent + (isPlacedByAuthor ? line : line.TrimStart())));
        var rank = lines.Min(line => language.HeadingRank(line));
        var isDecorators = language.IsDecorator(code[0]) && Array.TrueForAll(code, line => IsAmongDecorators(indent + line, depth));
        return new(depth, rank, isDecorators);
    }

    private bool IsAmongDecorators(ReadOnlySpan<char> line, int depth)
    {
        var continuesOne = Language.Width(line) > depth || line.TrimStart() is [')' or ']', ..] or ['}', ')', ..];
        return !line.IsWhiteSpace() && (continuesOne || language.IsDecorator(line) || language.IsComment(line));
    }

    private bool Ends(ReadOnlySpan<char> line, Bounds bounds, ref bool isFenced)
    {
        if (bounds.IsDecorators)
            return !IsAmongDecorators(line, bounds.Depth);
        if (language.Family == LanguageFamily.Markdown && line is ['`', '`', '`', ..] or ['~', '~', '~', ..])
            isFenced = !isFenced;
        if (!isFenced && language.HeadingRank(line) < bounds.Rank)
            return true;
        return language.IsCode(line) && language.Depth(line) < bounds.Depth;
    }

    private int LengthInside(ReadOnlySpan<char> text, Bounds bounds)
    {
        var isFenced = false;
        for (var rest = text; !rest.IsEmpty && bounds != Bounds.WholeFile;)
        {
            var length = text.Length - rest.Length;
            if (Ends(TextLines.TakeFirst(ref rest), bounds, ref isFenced))
                return length;
        }

        return text.Length;
    }

    private int StartAbove(ReadOnlySpan<char> text, Bounds bounds)
    {
        var isFenced = false;
        while (!text.IsEmpty && bounds != Bounds.WholeFile)
        {
            var start = text.Length;
            if (Ends(TextLines.TakeLast(ref text), bounds, ref isFenced))
                return start;
        }

        return 0;
    }

    private Block BlockAt(Anchor anchor, int at, Bounds bounds)
    {
        if (blocks.TryGetValue((anchor.Key, bounds), out var known) && known.Start <= at && at <= known.End)
            return known;
        if (blocks.Count == MostRemembered)
            blocks.Clear();
        var start = StartAbove(buffer.To(at), bounds);
        var end = at + LengthInside(buffer.From(at), bounds);
        var text = buffer.Part(start, end);
        return blocks[(anchor.Key, bounds)] = new(text)
        {
            Start = start,
            End = end,
            FirstLine = TextLines.CountEndings(buffer.To(at)[..start]) + 1,
            AnchorLine = TextLines.CountEndings(text.AsSpan(0, at - start)),
        };
    }

    private int LeastWidth(string text)
    {
        var least = int.MaxValue;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (language.IsCode(line))
                least = Math.Min(least, Language.Width(line));
        }

        return least;
    }

    private Sighting? FindIn(Block block, Sought sought)
    {
        int GapTo(int line) => Math.Max(line - block.AnchorLine, block.AnchorLine - line - sought.LineCount);
        int? nearest = null;
        foreach (var (line, offset) in block.Index.Find(sought.Text))
        {
            // A formatter may have changed the depth of the whole block.
            var width = WidthAt(block.Text.AsSpan(offset), sought);
            var isMember = sought.Width == AnyDepth || width == sought.Width || width == (block.Width ??= LeastWidth(block.Text));
            if (isMember && (nearest is null || GapTo(line) < GapTo(nearest.Value)))
                nearest = line;
        }

        if (nearest is not { } found)
            return null;
        var gap = GapTo(found);
        var number = block.FirstLine + found + sought.LeadingBlanks;
        return new(() => gap > linesFound - sought.LineCount ? number : null);
    }

    // The width is that of the first line with text, once it is indented.
    private sealed record Sought(string Text, int LineCount, int LeadingBlanks, int Width);

    // A block ends at a line that is less deep, or at a heading of a lower rank.
    private sealed record Bounds(int Depth, int Rank, bool IsDecorators)
    {
        public static readonly Bounds WholeFile = new(0, 1, false);
    }

    // The text is as it was when it was read. Start and End follow later inserts.
    private sealed class Block(string text)
    {
        public string Text { get; } = text;

        public LineIndex Index { get; } = new(text);

        public int Start { get; set; }

        public int End { get; set; }

        public int FirstLine { get; init; }

        public int AnchorLine { get; init; }

        public int? Width { get; set; }
    }
}
