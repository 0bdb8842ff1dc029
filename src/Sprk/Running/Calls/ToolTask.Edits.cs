using System.Runtime.CompilerServices;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Running;
using Sprk.Text;

namespace Sprk;

// Edits of text files.
public sealed partial class ToolTask
{
    /// <summary>Queues lines for the end of a file, unless it has them.</summary>
    /// <param name="path">The file, which is created if need be.</param>
    /// <param name="content">The lines.</param>
    public void Append(string path, string content) => QueueAddition(path, new(Entry, content, Anchor.End), null, creates: true);

    /// <summary>Queues lines for the end of a file, with one other way to tell whether it has them.</summary>
    /// <param name="path">The file, which is created if need be.</param>
    /// <param name="content">The lines.</param>
    /// <param name="merge">Whether to add just the lines that the file lacks.</param>
    /// <param name="block">An ID, to keep the lines between markers, where a later run replaces them.</param>
    /// <param name="comment">The comment sign of those markers; by default, the file's name tells it.</param>
    /// <param name="unless">A text to look for, in place of the lines.</param>
    /// <param name="again">Whether to add them every time.</param>
    public void Append(
        string path,
        string content,
        bool merge = false,
        string? block = null,
        string? comment = null,
        string? unless = null,
        bool again = false
    )
    {
        AtMostOne("merge, block, unless and again", merge, block is not null, unless is not null, again);
        var markers = BlockOf(block, comment);
        var addition = new Addition(Entry, AsLines(content), Anchor.End) { Unless = unless, Again = again };
        if (merge)
            Change(path, (planner, target) => TextEdits.PlanMerge(planner, target, addition), ["merge", addition.Text]);
        else
            QueueAddition(path, addition, markers, creates: true);
    }

    /// <summary>Queues lines for after the first line that contains an anchor, unless the file has them.</summary>
    /// <param name="path">The file.</param>
    /// <param name="after">The anchor.</param>
    /// <param name="content">The lines.</param>
    public void Insert(string path, string after, string content) =>
        QueueAddition(path, new(Entry, content, new(Side.After, after)), null, creates: false);

    /// <summary>Queues lines for a place in a file, indented to fit, unless the file has them.</summary>
    /// <param name="path">The file.</param>
    /// <param name="where">The place.</param>
    /// <param name="content">The lines.</param>
    /// <param name="indent">How many spaces go before each line, in place of what fits.</param>
    /// <param name="block">An ID, to keep the lines between markers, where a later run replaces them.</param>
    /// <param name="comment">The comment sign of those markers; by default, the file's name tells it.</param>
    /// <param name="unless">A text to look for, in place of the lines.</param>
    /// <param name="again">Whether to add them every time.</param>
    [OverloadResolutionPriority(-1)]
    public void Insert(
        string path,
        InsertAt where,
        string content,
        int? indent = null,
        string? block = null,
        string? comment = null,
        string? unless = null,
        bool again = false
    )
    {
        AtMostOne("block, unless and again", block is not null, unless is not null, again);
        if (where.Anchor.Side == Side.Index)
            throw new SprkException(Codes.BadValue, "lines cannot go at a character", hint: "use InsertInline");
        var addition = new Addition(Entry, AsLines(content), where.Anchor)
        {
            Indent = TextEdits.RequireIndent(indent, default),
            Unless = unless,
            Again = again,
        };
        QueueAddition(path, addition, BlockOf(block, comment), creates: false);
    }

    /// <summary>Queues text for a place inside a line, unless the file has it.</summary>
    /// <param name="path">The file.</param>
    /// <param name="where">The place.</param>
    /// <param name="text">The exact text.</param>
    /// <param name="indent">How many spaces follow each newline, but for those of <paramref name="closing"/>.</param>
    /// <param name="opening">What goes before the text.</param>
    /// <param name="closing">What goes after it.</param>
    /// <param name="unless">A text to look for, in place of this one.</param>
    /// <param name="again">Whether to add it every time.</param>
    public void InsertInline(
        string path,
        InsertAt where,
        string text,
        int? indent = null,
        string opening = "",
        string closing = "",
        string? unless = null,
        bool again = false
    )
    {
        AtMostOne("unless and again", unless is not null, again);
        if (where.Anchor.Side is Side.Line or Side.Top)
            throw new SprkException(Codes.BadValue, "inline text cannot go in as a line", hint: "use Insert");

        // An inline addition loses its last newline, which must not be the caller's own.
        var content = text.Length == 0 ? "" : LineEndings.ToLineFeeds(text) + "\n";
        var addition = new Addition(Entry, content, where.Anchor)
        {
            IsInline = true,
            Indent = TextEdits.RequireIndent(indent, default),
            Opening = opening,
            Closing = closing,
            Unless = unless,
            Again = again,
        };
        QueueAddition(path, addition, null, creates: false);
    }

    /// <summary>Queues the replacement of every occurrence of a text in a file, unless that has been done.</summary>
    /// <param name="path">The file.</param>
    /// <param name="oldText">What to replace.</param>
    /// <param name="newText">What takes its place. With <paramref name="regex"/>, <c>$1</c> is a group and <c>$$</c> a dollar sign.</param>
    /// <param name="regex">Whether the old text is a regular expression, in which <c>^</c> and <c>$</c> are the ends of a line.</param>
    /// <param name="again">Whether to replace it also where it is part of the new text.</param>
    public void Replace(string path, string oldText, string newText, bool regex = false, bool again = false) =>
        Change(
            path,
            (planner, target) => TextEdits.PlanReplacement(planner, target, oldText, newText, regex, again, default),
            ["replace", oldText, newText, regex, again]
        );

    private static string AsLines(string content) => LineEndings.WithFinal(LineEndings.ToLineFeeds(content));

    private static void AtMostOne(string names, params ReadOnlySpan<bool> areGiven)
    {
        if (areGiven.Count(true) > 1)
            throw new SprkException(Codes.BadValue, $"only one of {names} can be given");
    }

    private static MarkedBlock? BlockOf(string? id, string? comment)
    {
        if (id is not null)
            return new(TextEdits.RequireBlockId(id, default), comment is null ? null : CommentStyle.Parse(comment, default));
        return comment is null ? null : throw new SprkException(Codes.BadValue, "a comment sign is for the markers of a block");
    }

    private void QueueAddition(string path, Addition addition, MarkedBlock? block, bool creates) =>
        Change(
            path,
            (planner, target) => TextEdits.PlanAddition(planner, target, addition, block, creates),
            ["add", .. addition.Facts, block?.ToString(), creates]
        );
}
