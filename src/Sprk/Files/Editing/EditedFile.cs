using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>A text file under edit. It keeps its encoding, its line endings and every byte that no edit touches.</summary>
internal sealed class EditedFile
{
    private readonly Additions additions;
    private readonly TextForm form;
    private readonly Language language;
    private Sighting? sighting;
    private State? lineState;
    private StructuredText? structure;
    private Printout? printout;
    private Content? encoded;

    public EditedFile(string path, Content content, Additions additions)
    {
        Path = path;
        this.additions = additions;
        language = new(path);
        if (content.Length > Limits.TextLength)
            throw Limits.TooLong($"'{path}'");
        var text = TextForm.Decode(content.ToBytes(), out form);
        var isUtf32 = form.Charset is Charset.Utf32LittleEndian or Charset.Utf32BigEndian;
        if (isUtf32 && !content.SameAs(new Content(form.Encode(text, path))))
            throw new SprkException(Codes.Encoding, $"'{path}' starts as UTF-32 does but is not that, so an edit would lose bytes");
        Ending = LineEndings.Of(text);
        lineState = new(text, this);
    }

    public string Path { get; }

    public string Ending { get; }

    public bool IsChanged { get; private set; }

    public string Text
    {
        get => Current.Buffer.ToString();
        set
        {
            NoteChange(value.Length);
            structure = null;
            lineState = new(value, this);
        }
    }

    /// <summary>The parse that the last edit worked on, if it is still true of the text.</summary>
    public StructuredText? Parsed => structure;

    /// <summary>How many replacements have searched the whole text.</summary>
    public int Searches { get; set; }

    public int Length => Current.Buffer.Length;

    // An edit of the structure drops the text, which is made again when it is next needed.
    private State Current => lineState ??= new(Rendered(), this);

    /// <summary>Edits the file as parsed text, and returns whether that changed it. The parse serves later edits too.</summary>
    public bool EditAs<T>(Func<Source, string, T> parse, Func<T, bool> edit)
        where T : StructuredText
    {
        var parsed = structure as T ?? Parse(parse);
        structure = parsed;
        if (!edit(parsed))
            return false;
        NoteChange(0);
        lineState = null;
        return true;
    }

    /// <summary>Whether the text has a marker of a block.</summary>
    public bool HasMarkerOf(string id) => Current.BlockIds.Contains(id);

    /// <summary>The first characters of the text, as it was before any insert.</summary>
    public ReadOnlySpan<char> Start(int length) => Current.Start(length);

    public Content ToContent() => encoded ??= new(form.Encode(Current.Buffer.To(Current.Buffer.Length), Path));

    /// <summary>Adds text, or returns false because the file has it already.</summary>
    public bool Add(Addition addition)
    {
        var text = addition.IsInline ? Inline(addition) : LineEndings.WithFinal(addition.Text);
        var key = new Additions.Key(addition.Step, addition.Anchor.Key);
        if (!addition.Again && (additions.Has(Path, key, text) || HasWord(addition)))
            return false;
        var mayHaveIt = addition is { Again: false, Unless: null } && Current.HadBeforeRun(text, asLines: !addition.IsInline);
        var isAdded = addition.IsInline ? AddInline(addition.Anchor, text, mayHaveIt) : AddLines(addition, text, mayHaveIt);
        if (!isAdded)
            return false;
        Current.InlinePresence.NoteInsert(addition.Anchor);
        additions.Add(Path, key, text);
        return true;
    }

    /// <summary>Where the last addition was found, if that is why it was skipped. It is given once.</summary>
    public Sighting? TakeSighting()
    {
        var last = sighting;
        sighting = null;
        return last;
    }

    /// <summary>Appends the lines that the file lacks, or returns false because there are none.</summary>
    public bool Merge(object step, string text)
    {
        var given = LineEndings.Split(text).Where(line => !string.IsNullOrWhiteSpace(line)).DistinctBy(line => line.Trim()).ToList();
        var lacking = Current.Lacking([.. given.Select(line => line.Trim())]);
        var missing = given.FindAll(line => lacking.Contains(line.Trim()));
        return missing.Count > 0 && Add(new(step, string.Join('\n', missing), Anchor.End) { Again = true });
    }

    private static string Inline(Addition addition)
    {
        var text = addition.Opening + LineEndings.WithoutFinal(addition.Text);
        var indent = new string(' ', addition.Indent ?? 0);
        return text.Replace("\n", "\n" + indent) + addition.Closing;
    }

    private bool HasWord(Addition addition) =>
        addition.Unless is { } word && (additions.HasWord(Path, addition.Step, word) || Current.HadBeforeRun(word, asLines: false));

    private bool AddInline(Anchor anchor, string text, bool mayHaveIt)
    {
        if (mayHaveIt && !HasPlace(anchor))
            return false;
        var (start, end) = InlineRange(anchor);
        sighting = mayHaveIt ? Current.InlinePresence.Find(anchor, LineEndings.To(Ending, text), start, end) : null;
        if (sighting is null)
            Insert(anchor.Side == Side.After ? end : start, text);
        return sighting is null;
    }

    // An edit may have split or replaced its own anchor, so a file that has the content need not have the anchor.
    private bool HasPlace(Anchor anchor) =>
        anchor.Side switch
        {
            Side.After or Side.Before => Current.Finder.Find(anchor) is not null,
            Side.Line => Current.Finder.FindLine(anchor.Number) is not null,
            _ => true,
        };

    private (int Start, int End) InlineRange(Anchor anchor)
    {
        if (anchor.Side is Side.After or Side.Before)
            return Find(anchor);
        var at = anchor.Side == Side.Index ? OffsetAfterCharacters(anchor.Number) : Current.Buffer.Length;
        return (at, at);
    }

    private int OffsetAfterCharacters(int count)
    {
        var text = Text;
        var at = 0;
        for (var i = 0; i < count; i++)
        {
            if (at >= text.Length)
                throw Missing($"no character {count}");
            at += char.IsSurrogatePair(text, at) ? 2 : 1;
        }

        var splitsLineEnding = at > 0 && text.AsSpan(at - 1).StartsWith("\r\n");
        return splitsLineEnding ? at - 1 : at;
    }

    private bool AddLines(Addition addition, string text, bool mayHaveIt)
    {
        if (mayHaveIt && !HasPlace(addition.Anchor))
            return false;
        if (addition.Anchor.Side is Side.After or Side.Before && ListAtAnchor(addition) is var (list, lineStart))
            return AddToList(addition, text, list, lineStart);
        var at = LineOffset(addition.Anchor, text);
        var indent = IndentFor(addition, at);
        sighting = mayHaveIt ? Current.LinePresence.Find(addition, text, at, indent) : null;
        if (sighting is null)
            InsertLines(addition, text, at, indent);
        return sighting is null;
    }

    private (OneLineList List, int LineStart)? ListAtAnchor(Addition addition)
    {
        var (start, end) = Find(addition.Anchor);
        var lineStart = Current.Finder.LineStart(start);
        var line = TextLines.First(Current.Buffer.From(lineStart)).ToString();
        if (end > lineStart + line.Length)
            return null;
        var previous = TextLines.Last(Current.Buffer.To(lineStart));
        var list = OneLineList.Find(line, (start - lineStart)..(end - lineStart), previous, addition, language);
        return list is null ? null : (list, lineStart);
    }

    private bool AddToList(Addition addition, string text, OneLineList list, int lineStart)
    {
        var isYaml = language.Family == LanguageFamily.Yaml;
        var isItem = text.AsSpan().Trim() is [_, .., ','] and var trimmed && !trimmed.Contains('\n');
        var item = text.Trim().TrimEnd(',');
        var isEmpty = list.Inside.IsWhiteSpace();
        var (anchorStart, anchorEnd) = Find(addition.Anchor);
        var splitsAnchor = anchorStart < lineStart + list.End && anchorEnd > lineStart + list.End;
        var canOpen = isEmpty && !isYaml && (list.Line[list.End] != ')' || text.AsSpan().TrimEnd() is [.., ',']);
        if (!addition.Again && item.Length > 0 && list.Has(item))
            return false;
        if (splitsAnchor || !(canOpen || isItem))
            throw new SprkException(
                Codes.MissingAnchor,
                $"line {TextLines.CountEndings(Current.Buffer.To(lineStart)) + 1} of '{Path}' opens and closes a list or block, "
                    + "so these lines would land outside it",
                hint: isYaml
                    ? "add the item with @yaml"
                    : "put its end on a line of its own, use --inline, or choose another anchor"
            );
        var itemsStart = lineStart + list.End - list.Inside.TrimStart().Length;
        var itemsEnd = lineStart + list.Start + list.Inside.TrimEnd().Length;
        if (canOpen)
        {
            var outer = Indentation.Of(list.Line).ToString();
            var indent = addition.Indent is { } spaces ? new string(' ', spaces) : Current.Indentation.Deeper(outer);
            Insert(itemsStart, "\n" + outer);
            InsertLines(addition, text, itemsStart + Ending.Length, indent);
        }
        else if (isEmpty)
            Insert(itemsStart, item);
        else if (addition.Anchor.Side == Side.After && anchorEnd <= itemsStart)
            Insert(itemsStart, $"{item}, ");
        else
            Insert(itemsEnd, list.Inside.TrimEnd() is [.., ','] ? $" {item}," : $", {item}");
        return true;
    }

    private void InsertLines(Addition addition, string text, int at, string indent)
    {
        var isVerbatim = addition.Indent is not null || addition.Anchor.Side == Side.End;
        var lines = isVerbatim ? text : Current.Indentation.Matched(text, indent);
        if (indent.Length > 0)
            lines = string.Concat(LineEndings.SplitKeeping(lines).Select(line => line is "\n" or "\r\n" ? line : indent + line));
        var followsUnendedLine = lines.Length > 0 && Current.Buffer.To(at) is [.., not ('\n' or '\r')];
        Insert(at, followsUnendedLine ? "\n" + lines : lines);
    }

    private int LineOffset(Anchor anchor, string text)
    {
        switch (anchor.Side)
        {
            case Side.After:
                var (start, end) = Find(anchor);
                return Current.Finder.NextLineStart(Math.Max(start, end - 1));
            case Side.Before:
                return Current.Finder.LineStart(Find(anchor).Start);
            case Side.Line:
                return Current.Finder.FindLine(anchor.Number) ?? throw Missing($"no line {anchor.Number}");
            case Side.Top:
                return FileTop.Offset(Current.Buffer.From(0), language, text);
            default:
                return Current.Buffer.Length;
        }
    }

    private string IndentFor(Addition addition, int at)
    {
        if (addition.Indent is { } spaces)
            return new string(' ', spaces);
        return addition.Anchor.Side switch
        {
            Side.End or Side.Top => "",
            Side.After => Current.Indentation.After(Current.Buffer.To(at), Current.Buffer.From(at), addition.Text),
            _ => Current.Indentation.Before(Current.Buffer.To(at), Current.Buffer.From(at), addition.Text),
        };
    }

    private (int Start, int End) Find(Anchor anchor) => Current.Finder.Find(anchor) ?? throw Missing(anchor);

    private SprkException Missing(Anchor anchor)
    {
        if (anchor.Pattern is not null)
            return Missing($"no line that matches '{anchor.Text}'");
        var text = Text;
        var near = text.IndexOf(anchor.Text, StringComparison.OrdinalIgnoreCase);
        var found = near < 0 ? anchor.Text : text.Substring(near, anchor.Text.Length);
        return Missing($"no '{anchor.Text}'", found == anchor.Text ? null : $"did you mean '{found}'?");
    }

    private void Insert(int at, string text)
    {
        text = LineEndings.To(Ending, text);
        NoteChange((long)Current.Buffer.Length + text.Length);
        Current.Buffer.Insert(at, text);
        structure = null;
        Current.NoteInsert(at, text);
    }

    private T Parse<T>(Func<Source, string, T> parse)
    {
        var source = new Source(Path, Text);
        LargeTexts.FreeUnused(source.Text.Length);
        var parsed = parse(source, Ending);
        LargeTexts.FreeUnused(source.Text.Length);
        return parsed;
    }

    private string Rendered()
    {
        printout ??= Print();
        var text = printout.ToText();
        printout = null;
        return text;
    }

    // A large file's parse is let go, and made again if another edit follows.
    private Printout Print()
    {
        var printed = structure!.Print();
        if (LargeTexts.IsLarge(printed.Pieces.Length))
            structure = null;
        return printed;
    }

    private void NoteChange(long length)
    {
        if (length > Limits.TextLength)
            throw Limits.TooLong($"'{Path}'");
        IsChanged = true;
        printout = null;
        encoded = null;
    }

    private SprkException Missing(string what, string? hint = null) => new(Codes.MissingAnchor, $"'{Path}' has {what}", hint: hint);

    // All that is known about the text since it was last replaced as a whole.
    private sealed class State(string opened, EditedFile file)
    {
        // A set of all lines takes several times the text's room, so it is made only for many merges.
        private const int MostScans = 16;

        private readonly string addedEarlier = string.Concat(file.additions.To(file.Path).Select(LineEndings.WithFinal));
        private (LineIndex Opened, LineIndex AddedEarlier)? indexes;
        private HashSet<string>? blockIds;
        private HashSet<string>? lines;
        private string? withLineFeeds;
        private int lastFound;
        private int scans;

        public GapBuffer Buffer { get; } = new(opened);

        public AnchorFinder Finder => field ??= new(Buffer, file.Ending);

        public Indentation Indentation => field ??= new(file.language, opened);

        public LinePresence LinePresence => field ??= new(Buffer, file.language);

        public InlinePresence InlinePresence => field ??= new(Buffer);

        public HashSet<string> BlockIds => blockIds ??= [.. MarkedBlock.MarkersIn(Buffer.ToString()).Select(marker => marker.Id)];

        public ReadOnlySpan<char> Start(int length) => opened.AsSpan(0, Math.Min(length, opened.Length));

        /// <summary>Takes out of a set the lines that the text has, spaces around them aside, and returns the set.</summary>
        public HashSet<string> Lacking(HashSet<string> sought)
        {
            if (scans++ >= MostScans)
            {
                lines ??= [.. LineEndings.Split(Buffer.ToString()).Select(line => line.Trim())];
                sought.RemoveWhere(lines.Contains);
                return sought;
            }

            var bySpan = sought.GetAlternateLookup<ReadOnlySpan<char>>();
            for (var rest = Buffer.To(Buffer.Length); !rest.IsEmpty;)
                bySpan.Remove(TextLines.TakeFirst(ref rest).Trim());
            return sought;
        }

        public bool HadBeforeRun(string text, bool asLines)
        {
            if (!asLines)
            {
                if (!text.AsSpan().ContainsAny('\r', '\n'))
                    return HadAnywhere(text, opened);
                withLineFeeds ??= LineEndings.ToLineFeeds(opened);
                return HadAnywhere(LineEndings.ToLineFeeds(text), withLineFeeds);
            }

            indexes ??= (new(opened), new(file.additions.WrittenTo(file.Path) + addedEarlier));
            return indexes.Value.Opened.Count(text) > indexes.Value.AddedEarlier.Count(text);
        }

        public void NoteInsert(int at, string text)
        {
            Finder.NoteInsert(at, text.Length);
            LinePresence.NoteInsert(at, text);
            blockIds?.UnionWith(MarkedBlock.MarkersIn(text).Select(marker => marker.Id));
            lines?.UnionWith(LineEndings.Split(text).Select(line => line.Trim()));
        }

        private bool HadAnywhere(string text, string whole)
        {
            if (text.Length == 0 || addedEarlier.Contains(text, StringComparison.Ordinal))
                return whole.AsSpan().Count(text) > addedEarlier.AsSpan().Count(text);

            // A repeated run mostly asks in the order of the file, so the search starts where the last one ended.
            var found = whole.IndexOf(text, Math.Min(lastFound, whole.Length), StringComparison.Ordinal);
            if (found < 0)
                found = whole.AsSpan(0, Math.Min(lastFound + text.Length, whole.Length)).IndexOf(text);
            if (found >= 0)
                lastFound = found;
            return found >= 0;
        }
    }
}
