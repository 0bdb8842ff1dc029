using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>A text file under edit. It keeps its encoding, its line endings and every byte that no edit touches.</summary>
internal sealed class EditedFile
{
    private readonly Additions additions;
    private readonly TextForm form;
    private State? lineState;
    private StructuredText? structure;
    private Content? encoded;

    public EditedFile(string path, Content content, Additions additions)
    {
        Path = path;
        this.additions = additions;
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
        var parsed = structure as T ?? parse(new(Path, Text), Ending);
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
        if (!addition.Again && AlreadyHas(addition, key, text))
            return false;
        if (addition.IsInline)
            Insert(InlineOffset(addition.Anchor), text);
        else
            InsertLines(addition, text);
        additions.Add(Path, key, text);
        return true;
    }

    /// <summary>Appends the lines that the file lacks, or returns false because there are none.</summary>
    public bool Merge(object step, string text)
    {
        var missing = LineEndings
            .Split(text)
            .Where(line => !string.IsNullOrWhiteSpace(line) && Current.Lines.Add(line.Trim()))
            .ToList();
        return missing.Count > 0 && Add(new(step, string.Join('\n', missing), Anchor.End) { Again = true });
    }

    private static string Inline(Addition addition)
    {
        var text = addition.Opening + LineEndings.WithoutFinal(addition.Text);
        var indent = new string(' ', addition.Indent ?? 0);
        return text.Replace("\n", "\n" + indent) + addition.Closing;
    }

    private bool AlreadyHas(Addition addition, Additions.Key key, string text)
    {
        if (additions.Has(Path, key, text))
            return true;
        if (addition.Unless is { } word)
            return additions.HasWord(Path, addition.Step, word) || Current.HadBeforeRun(word, asLines: false);
        return Current.HadBeforeRun(text, asLines: !addition.IsInline);
    }

    private int InlineOffset(Anchor anchor) =>
        anchor.Side switch
        {
            Side.Index => OffsetAfterCharacters(anchor.Number),
            Side.End => Current.Buffer.Length,
            Side.After => Find(anchor).End,
            _ => Find(anchor).Start,
        };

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

    private void InsertLines(Addition addition, string text)
    {
        var at = LineOffset(addition.Anchor);
        var indent = IndentFor(addition, at);
        var lines = text;
        if (indent.Length > 0)
            lines = string.Concat(LineEndings.SplitKeeping(text).Select(line => line is "\n" or "\r\n" ? line : indent + line));
        var followsUnendedLine = lines.Length > 0 && Current.Buffer.To(at) is [.., not ('\n' or '\r')];
        Insert(at, followsUnendedLine ? "\n" + lines : lines);
    }

    private int LineOffset(Anchor anchor)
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
            Side.End => "",
            Side.After => Indentation.After(Current.Buffer.To(at), Current.Buffer.From(at), () => Current.Step),
            _ => Indentation.Before(Current.Buffer.To(at), Current.Buffer.From(at), () => Current.Step),
        };
    }

    private (int Start, int End) Find(Anchor anchor) =>
        Current.Finder.Find(anchor)
        ?? throw Missing(anchor.Pattern is null ? $"no '{anchor.Text}'" : $"no line that matches '{anchor.Text}'");

    private void Insert(int at, string text)
    {
        text = LineEndings.To(Ending, text);
        NoteChange((long)Current.Buffer.Length + text.Length);
        Current.Buffer.Insert(at, text);
        structure = null;
        Current.NoteInsert(at, text);
    }

    private string Rendered()
    {
        var text = structure!.Render();
        return text.Length <= Limits.TextLength ? text : throw Limits.TooLong($"'{Path}'");
    }

    private void NoteChange(long length)
    {
        if (length > Limits.TextLength)
            throw Limits.TooLong($"'{Path}'");
        IsChanged = true;
        encoded = null;
    }

    private SprkException Missing(string what) => new(Codes.MissingAnchor, $"'{Path}' has {what}");

    // All that is known about the text since it was last replaced as a whole.
    private sealed class State(string opened, EditedFile file)
    {
        private readonly string addedEarlier = string.Concat(file.additions.To(file.Path).Select(LineEndings.WithFinal));
        private (LineIndex Opened, LineIndex AddedEarlier)? indexes;
        private HashSet<string>? blockIds;
        private HashSet<string>? lines;
        private string? withLineFeeds;
        private int lastFound;

        public GapBuffer Buffer { get; } = new(opened);

        public AnchorFinder Finder => field ??= new(Buffer, file.Ending);

        public string Step => field ??= Indentation.StepOf(opened);

        public HashSet<string> Lines => lines ??= [.. LineEndings.Split(Buffer.ToString()).Select(line => line.Trim())];

        public HashSet<string> BlockIds => blockIds ??= [.. MarkedBlock.MarkersIn(Buffer.ToString()).Select(marker => marker.Id)];

        public ReadOnlySpan<char> Start(int length) => opened.AsSpan(0, Math.Min(length, opened.Length));

        public bool HadBeforeRun(string text, bool asLines)
        {
            if (!asLines)
            {
                withLineFeeds ??= LineEndings.ToLineFeeds(opened);
                return HadAnywhere(LineEndings.ToLineFeeds(text), withLineFeeds);
            }

            indexes ??= (new(opened), new(file.additions.WrittenTo(file.Path) + addedEarlier));
            return indexes.Value.Opened.Count(text) > indexes.Value.AddedEarlier.Count(text);
        }

        public void NoteInsert(int at, string text)
        {
            Finder.NoteInsert(at, text.Length);
            blockIds?.UnionWith(MarkedBlock.MarkersIn(text).Select(marker => marker.Id));
            lines?.UnionWith(LineEndings.Split(text).Select(line => line.Trim()));
        }

        private bool HadAnywhere(string text, string whole)
        {
            if (text.Length == 0 || addedEarlier.Contains(text, StringComparison.Ordinal))
                return whole.AsSpan().Count(text) > addedEarlier.AsSpan().Count(text);

            // A repeated run mostly asks in the order of the file, so the search starts where the last one ended.
            var found = whole.IndexOf(text, lastFound, StringComparison.Ordinal);
            if (found < 0)
                found = whole.AsSpan(0, Math.Min(lastFound + text.Length, whole.Length)).IndexOf(text);
            if (found >= 0)
                lastFound = found;
            return found >= 0;
        }
    }
}
