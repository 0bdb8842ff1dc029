using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>Content that is kept between two marker comments, so that a later run can replace it.</summary>
/// <param name="Id">What the markers call it.</param>
/// <param name="Comment">How new markers are written; null for the file's own language.</param>
internal sealed record MarkedBlock(string Id, CommentStyle? Comment)
{
    private const int StartToLookAt = 200;

    public string OpenMarker => $">>> sprk: {Id} >>>";

    public string CloseMarker => $"<<< sprk: {Id} <<<";

    /// <summary>
    /// The markers in a text, in order. They are found in any comment style, so a change of style loses no block.
    /// </summary>
    public static IEnumerable<(string Id, bool Opens, int At)> MarkersIn(string text)
    {
        const string Word = " sprk: ";
        for (
            var at = text.IndexOf(Word, StringComparison.Ordinal);
            at >= 0;
            at = text.IndexOf(Word, at + 1, StringComparison.Ordinal)
        )
        {
            var sign = text.Substring(Math.Max(at - 3, 0), Math.Min(at, 3));
            var start = at + Word.Length;
            var lineEnd = text.IndexOfAny(['\r', '\n'], start);
            var length = text.AsSpan(start..(lineEnd < 0 ? text.Length : lineEnd)).LastIndexOf(" " + sign);
            if (sign is ">>>" or "<<<" && length > 0)
                yield return (text.Substring(start, length), sign == ">>>", at);
        }
    }

    /// <summary>
    /// How much of the blanks and comments after an entry a new entry must go below, to be outside the block that the first is in.
    /// The block's next run would otherwise take it out.
    /// </summary>
    public static int LengthToLeave(ReadOnlySpan<char> gap)
    {
        if (!gap.Contains("<<<", StringComparison.Ordinal))
            return 0;
        HashSet<string> opened = [];
        var length = 0;
        foreach (var (id, opens, at) in MarkersIn(gap.ToString()))
        {
            if (opens)
                opened.Add(id);
            else if (!opened.Contains(id))
                length = gap[at..].IndexOfAny('\r', '\n') is >= 0 and var rest ? at + rest : gap.Length;
        }

        return length;
    }

    /// <summary>Sets the content, or returns false because the block has it. A new block goes where the addition says.</summary>
    public bool Set(EditedFile file, Addition addition)
    {
        var content = LineEndings.WithFinal(addition.Text);
        if (content.Contains(CloseMarker, StringComparison.Ordinal))
            throw new SprkException(Codes.BadValue, $"a block cannot hold its own marker '{CloseMarker}'");
        if (file.Parsed is BlockText known && known.Has(Id) || file.HasMarkerOf(Id))
            return file.EditAs((source, ending) => new BlockText(source, ending), text => text.Set(this, content));
        var comment = Comment ?? CommentStyle.Of(file.Path, file.Start(StartToLookAt));
        if (comment.IsBrokenBy(Id))
            throw new SprkException(Codes.BadValue, $"the ID '{Id}' cannot stand in a comment of '{file.Path}'");
        var marked = $"{comment.Around(OpenMarker)}\n{content}{comment.Around(CloseMarker)}\n";
        return file.Add(addition with { Text = marked, Again = true });
    }
}
