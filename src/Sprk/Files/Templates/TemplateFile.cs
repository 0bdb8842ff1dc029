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
        var bytes =
            size <= Limits.TextLength
                ? FileSystem.TextBytes(path, size)
                : throw Limits.TooLong($"'{path}'", hint: "use --raw to copy it as it is");
        var whole = bytes.Length > LargestKept ? onDisk : onDisk with { Bytes = new(bytes) };
        if (!TextForm.HasWideMark(bytes) && bytes.AsSpan().Contains((byte)0))
            return whole;
        var text = TextForm.Decode(bytes, out var form);
        return !text.Contains(delimiters.Open, StringComparison.Ordinal) && !text.Contains("{%", StringComparison.Ordinal)
            ? whole
            : new(
                null,
                HoleScanner.Scan(text, new(new(path, text), 0, text.Length), delimiters with { Variables = null }, asLines: true),
                form,
                LineEndings.Of(text)
            );
    }

    public Content Fill(Names names)
    {
        var ending = Ending;
        return Bytes
            ?? new(
                Form.Encode(
                    Text!.Fill(names, ending == "\n" ? null : value => LineEndings.To(ending, value)),
                    Text.Place.Source!.Path
                )
            );
    }

    private static bool MayHaveHoles(Content content, Delimiters delimiters)
    {
        var open = Encoding.UTF8.GetBytes(delimiters.Open);
        var (isFirst, isWide, isBinary, hasOpen) = (true, false, false, false);
        byte[] tail = [];
        content.Read(chunk =>
        {
            (isWide, isFirst) = (isFirst && TextForm.HasWideMark(chunk), false);
            isBinary = !isWide && chunk.Contains((byte)0);
            hasOpen |=
                chunk.IndexOf(open) >= 0
                || ((byte[])[.. tail, .. chunk[..Math.Min(open.Length, chunk.Length)]]).AsSpan().IndexOf(open) >= 0;
            tail = chunk[^Math.Min(open.Length, chunk.Length)..].ToArray();
            return !isWide && !isBinary;
        });
        return isWide || (!isBinary && (hasOpen || content.Length > Limits.TextLength));
    }
}
