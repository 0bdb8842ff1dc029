using Sprk.Diagnostics;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>Reads a file that is sprk's own input: a Sprkfile or a <c>.env</c>.</summary>
internal static class SourceFile
{
    /// <summary>The text, with LF line endings. A legacy encoding gives a warning.</summary>
    public static Source Decode(string path, out Fault? warning)
    {
        var bytes = FileSystem.Bytes(path, Limits.SprkfileBytes)
            ?? throw new SprkException(Codes.Limit, $"'{path}' is larger than 8 MiB");
        var source = new Source(path, LineEndings.ToLineFeeds(TextForm.Decode(bytes, out var form).TrimStart('\uFEFF')));
        if (source.Text.IndexOf('\0') is >= 0 and var zero)
            throw new SprkException(
                Codes.Encoding,
                "this is not text: it has a NUL character",
                new(source, zero, 1),
                "save it as UTF-8"
            );
        if (StrayBytes.IndexIn(source.Text) is >= 0 and var stray)
            throw new SprkException(
                Codes.Encoding,
                $"the file is UTF-8, but the byte 0x{source.Text[stray] & 0xFF:X2} is not",
                new(source, stray, 1),
                "type that character again, or save the file as UTF-8"
            );
        warning =
            form.Charset != Charset.Windows1252
                ? null
                : new(
                    Codes.LegacyEncoding,
                    "this file is not UTF-8, so it is read as Windows-1252",
                    new(source, source.Text.AsSpan().IndexOfAnyExceptInRange('\0', '\x7F'), 1),
                    "save it as UTF-8"
                );
        return source;
    }
}
