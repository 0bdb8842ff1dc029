using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>A file to copy: its bytes as they are, or a text with holes and the form that it was saved in.</summary>
internal readonly record struct TemplateFile(Content? Bytes, HoleText? Text, TextForm Form, string Ending)
{
    // A larger file is first searched in pieces, and read whole only if it is text with holes.
    private const int LargeSize = 1 << 20;
    private const int LargestKept = 1 << 16;

    /// <param name="path">The file.</param>
    /// <param name="size">Its size.</param>
    /// <param name="delimiters">What marks its holes; null to take it as it is.</param>
    public static TemplateFile Read(string path, long size, Delimiters? delimiters)
    {
        var onDisk = new TemplateFile(new(path, size), null, TextForm.Plain, "\n");
        if (delimiters is null || (size > LargeSize && !MayHaveHoles(onDisk.Bytes!, delimiters)))
            return onDisk;
        if (size > Limits.TextLength)
            throw Limits.TooLong($"'{path}'", hint: "use --raw to copy it as it is");
        var bytes = FileSystem.TextBytes(path, size);
        var verbatim = bytes.Length > LargestKept ? onDisk : onDisk with { Bytes = new(bytes) };
        if (!TextForm.HasWideMark(bytes) && bytes.AsSpan().Contains((byte)0))
            return verbatim;
        var text = TextForm.Decode(bytes, out var form);
        if (!text.Contains(delimiters.Open, StringComparison.Ordinal) && !text.Contains("{%", StringComparison.Ordinal))
            return verbatim;
        var place = new SourceRange(new Source(path, text), 0, text.Length);
        var holes = HoleScanner.Scan(text, place, delimiters with { Variables = null }, asLines: true);
        return new TemplateFile(null, holes, form, LineEndings.Of(text));
    }

    public Content Fill(Names names)
    {
        if (Bytes is { } bytes)
            return bytes;
        var ending = Ending;
        var filled = Text!.Fill(names, ending == "\n" ? null : value => LineEndings.To(ending, value));
        return new Content(Form.Encode(filled, Text.Place.Source!.Path));
    }

    private static bool MayHaveHoles(Content content, Delimiters delimiters)
    {
        var open = Encoding.UTF8.GetBytes(delimiters.Open);
        var isFirst = true;
        var isWide = false;
        var isBinary = false;
        var hasOpen = false;
        byte[] tail = [];
        content.Read(chunk =>
        {
            isWide = isFirst && TextForm.HasWideMark(chunk);
            isFirst = false;
            isBinary = !isWide && chunk.Contains((byte)0);

            // The delimiter may start in one chunk and end in the next.
            var edge = Math.Min(open.Length, chunk.Length);
            byte[] seam = [.. tail, .. chunk[..edge]];
            hasOpen |= chunk.IndexOf(open) >= 0 || seam.AsSpan().IndexOf(open) >= 0;
            tail = chunk[^edge..].ToArray();
            return !isWide && !isBinary;
        });
        return isWide || (!isBinary && (hasOpen || content.Length > Limits.TextLength));
    }
}
