using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>A text file under edit. It keeps its encoding, its line endings and every byte that no edit touches.</summary>
internal sealed class EditedFile
{
    private readonly Additions additions;
    private readonly TextForm form;
    private State state;
    private Content? encoded;

    public EditedFile(string path, Content content, Additions additions)
    {
        (Path, this.additions) = (path, additions);
        if (content.Length > Limits.TextLength)
            throw Limits.TooLong($"'{path}'");
        var text = TextForm.Decode(content.ToBytes(), out form);
        if (form.Charset is Charset.Utf32LittleEndian or Charset.Utf32BigEndian && !content.SameAs(new(form.Encode(text, path))))
            throw new SprkException(Codes.Encoding, $"'{path}' starts as UTF-32 does but is not that, so an edit would lose bytes");
        Ending = LineEndings.Of(text);
        state = new(text, this);
    }

    public string Path { get; }

    public string Ending { get; }

    public bool IsChanged { get; private set; }

    public string Text
    {
        get => state.Buffer.ToString();
        set
        {
            NoteChange(value.Length);
            state = new(value, this);
        }
    }

    public Content ToContent() => encoded ??= new(form.Encode(state.Buffer.To(state.Buffer.Length), Path));

    /// <summary>Adds text, or returns false because the file has it already.</summary>
    public bool Add(Addition addition)
    {
        var text = addition.IsInline ? Inline(addition) : LineEndings.WithLast(addition.Text);
        var key = new Additions.Key(addition.Step, addition.Anchor.Key);
        if (
            !addition.Again
            && (
                additions.Has(Path, key, text)
                || (addition.Unless is { } word && additions.HasWord(Path, addition.Step, word))
                || state.Held(addition.Unless ?? text, asLines: addition is { Unless: null, IsInline: false })
            )
        )
            return false;
        if (addition.IsInline)
            Insert(PointOf(addition.Anchor), text);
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
            .Where(line => !string.IsNullOrWhiteSpace(line) && state.Lines.Add(line.Trim()))
            .ToList();
        return missing.Count > 0 && Add(new(step, string.Join('\n', missing), Anchor.End) { Again = true });
    }

    private static string Inline(Addition addition) =>
        (addition.Opening + LineEndings.LessLast(addition.Text)).Replace("\n", "\n" + new string(' ', addition.Indent ?? 0))
        + addition.Closing;

    private int PointOf(Anchor anchor)
    {
        if (anchor.Side != Side.Index)
            return anchor.Side == Side.End ? state.Buffer.Length
                : anchor.Side == Side.After ? Find(anchor).End
                : Find(anchor).Start;
        var (text, at) = (Text, 0);
        for (var left = anchor.Number; left > 0; left--)
            at += at < text.Length ? (char.IsSurrogatePair(text, at) ? 2 : 1) : throw Missing($"no character {anchor.Number}");

        // Never between the two characters of one line ending.
        return at > 0 && text.AsSpan(at - 1).StartsWith("\r\n") ? at - 1 : at;
    }

    private void InsertLines(Addition addition, string text)
    {
        var (anchor, buffer, finder) = (addition.Anchor, state.Buffer, state.Finder);
        var at = anchor.Side switch
        {
            Side.After => Find(anchor) is var (start, end) ? finder.NextLineStart(Math.Max(start, end - 1)) : 0,
            Side.Before => finder.LineStart(Find(anchor).Start),
            Side.Line => finder.FindLine(anchor.Number) ?? throw Missing($"no line {anchor.Number}"),
            _ => buffer.Length,
        };
        var indent = addition.Indent is { } spaces
            ? new(' ', spaces)
            : anchor.Side switch
            {
                Side.End => "",
                Side.After => Indentation.After(buffer.To(at), buffer.From(at), () => state.Step),
                _ => Indentation.Before(buffer.To(at), buffer.From(at), () => state.Step),
            };
        var lines =
            indent.Length == 0
                ? text
                : string.Concat(LineEndings.SplitKeeping(text).Select(line => line is "\n" or "\r\n" ? line : indent + line));
        Insert(at, lines.Length > 0 && buffer.To(at) is [.., not ('\n' or '\r')] ? "\n" + lines : lines);
    }

    private (int Start, int End) Find(Anchor anchor) =>
        state.Finder.Find(anchor)
        ?? throw Missing(anchor.Pattern is null ? $"no '{anchor.Text}'" : $"no line that matches '{anchor.Text}'");

    private void Insert(int at, string text)
    {
        text = LineEndings.To(Ending, text);
        NoteChange((long)state.Buffer.Length + text.Length);
        state.Buffer.Insert(at, text);
        state.NoteInsert(at, text);
    }

    private void NoteChange(long length) =>
        (IsChanged, encoded) = (length <= Limits.TextLength ? true : throw Limits.TooLong($"'{Path}'"), null);

    private SprkException Missing(string what) => new(Codes.MissingAnchor, $"'{Path}' has {what}");

    // All that is known about the text since it was last replaced as a whole.
    private sealed class State(string opened, EditedFile file)
    {
        private readonly string addedEarlier = string.Concat(file.additions.To(file.Path).Select(LineEndings.WithLast));
        private (LineIndex Opened, LineIndex AddedEarlier)? indexes;
        private HashSet<string>? lines;
        private string? normal;
        private int lastHeld;

        public GapBuffer Buffer { get; } = new(opened);

        public AnchorFinder Finder => field ??= new(Buffer, file.Ending);

        public string Step => field ??= Indentation.StepOf(opened);

        public HashSet<string> Lines => lines ??= [.. LineEndings.Split(Buffer.ToString()).Select(line => line.Trim())];

        public bool Held(string text, bool asLines)
        {
            if (!asLines)
                return HeldAnywhere(LineEndings.ToLineFeeds(text), normal ??= LineEndings.ToLineFeeds(opened));
            indexes ??= (new(opened), new(file.additions.WrittenTo(file.Path) + addedEarlier));
            return indexes.Value.Opened.Count(text) > indexes.Value.AddedEarlier.Count(text);
        }

        public void NoteInsert(int at, string text)
        {
            Finder.NoteInsert(at, text.Length);
            lines?.UnionWith(LineEndings.Split(text).Select(line => line.Trim()));
        }

        private bool HeldAnywhere(string text, string whole)
        {
            if (text.Length == 0 || addedEarlier.Contains(text, StringComparison.Ordinal))
                return whole.AsSpan().Count(text) > addedEarlier.AsSpan().Count(text);

            // A repeated run mostly asks in the order of the file, so the search starts where the last one ended.
            var found = whole.IndexOf(text, lastHeld, StringComparison.Ordinal) is >= 0 and var later
                ? later
                : whole.AsSpan(0, Math.Min(lastHeld + text.Length, whole.Length)).IndexOf(text);
            lastHeld = found >= 0 ? found : lastHeld;
            return found >= 0;
        }
    }
}
