using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text.Unicode;
using Sprk.Diagnostics;
using Sprk.Platform;

namespace Sprk.Text;

/// <summary>How a text was saved. Decoding and then encoding gives back every byte, valid text or not.</summary>
/// <param name="Charset">The encoding.</param>
/// <param name="Mark">The byte-order mark, or nothing.</param>
/// <param name="Tail">Bytes after the last whole code unit.</param>
internal sealed record TextForm(Charset Charset, byte[] Mark, byte[] Tail)
{
    public static readonly TextForm Plain = new(Charset.Utf8, [], []);

    private static Encoding Windows1252 =>
        CodePagesEncodingProvider.Instance.GetEncoding(
            1252,
            EncoderFallback.ExceptionFallback,
            DecoderFallback.ReplacementFallback
        )!;

    public static bool HasWideMark(ReadOnlySpan<byte> bytes) => bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..];

    public static string Decode(ReadOnlySpan<byte> bytes, out TextForm form)
    {
        var (charset, markLength, unitLength) = Detect(bytes);
        var tailLength = (bytes.Length - markLength) % unitLength;
        var isPlain = charset == Charset.Utf8 && markLength == 0;
        form = isPlain ? Plain : new(charset, bytes[..markLength].ToArray(), bytes[^tailLength..].ToArray());
        var body = bytes[markLength..^tailLength];
        return charset switch
        {
            Charset.Utf8 => StrayBytes.Decode(body),
            Charset.Windows1252 => Windows1252.GetString(body),
            Charset.Utf32LittleEndian or Charset.Utf32BigEndian => Utf32(charset).GetString(body),
            _ => new(MemoryMarshal.Cast<byte, char>(SwapBytesIfNeeded(body.ToArray(), charset))),
        };
    }

    /// <summary>A text as valid UTF-8 without a mark. Most texts are that already, and are not copied.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(byte[] bytes)
    {
        var (charset, markLength, _) = Detect(bytes);
        if (charset == Charset.Utf8 && Utf8.IsValid(bytes))
            return bytes.AsMemory(markLength);
        return Encoding.UTF8.GetBytes(Decode(bytes, out _));
    }

    /// <summary>
    /// The bytes of a text in this form; <paramref name="name"/> is the file, for the fault when a character does not fit.
    /// </summary>
    public byte[] Encode(ReadOnlySpan<char> text, string name)
    {
        var body = Charset switch
        {
            Charset.Utf8 => StrayBytes.Encode(text),
            Charset.Windows1252 => EncodeWindows1252(text, name),
            Charset.Utf32LittleEndian or Charset.Utf32BigEndian => Utf32(Charset).GetBytes(text.ToString()),
            _ => SwapBytesIfNeeded(MemoryMarshal.AsBytes(text).ToArray(), Charset),
        };
        return Mark.Length + Tail.Length == 0 ? body : [.. Mark, .. body, .. Tail];
    }

    private static (Charset Charset, int MarkLength, int UnitLength) Detect(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Charset.Utf8, 3, 1),
            [0xFF, 0xFE, 0, 0, ..] => (Charset.Utf32LittleEndian, 4, 4),
            [0, 0, 0xFE, 0xFF, ..] => (Charset.Utf32BigEndian, 4, 4),
            [0xFF, 0xFE, ..] => (Charset.Utf16LittleEndian, 2, 2),
            [0xFE, 0xFF, ..] => (Charset.Utf16BigEndian, 2, 2),

            // In UTF-16 without a mark, every other byte of ASCII text is zero.
            [> 8, 0, > 8, 0, > 8, 0, ..] when bytes.Length % 2 == 0 => (Charset.Utf16LittleEndian, 0, 2),
            [0, > 8, 0, > 8, 0, > 8, ..] when bytes.Length % 2 == 0 => (Charset.Utf16BigEndian, 0, 2),
            _ => (Utf8.IsValid(bytes) || StrayBytes.HasValidSequence(bytes) ? Charset.Utf8 : Charset.Windows1252, 0, 1),
        };

    private static UTF32Encoding Utf32(Charset charset) => new(bigEndian: charset == Charset.Utf32BigEndian, byteOrderMark: false);

    // UTF-16 is converted by hand, because the framework's encodings replace an unpaired surrogate.
    private static byte[] SwapBytesIfNeeded(byte[] bytes, Charset charset)
    {
        var units = MemoryMarshal.Cast<byte, ushort>(bytes.AsSpan());
        var isLittleEndian = charset != Charset.Utf16BigEndian;
        if (isLittleEndian != BitConverter.IsLittleEndian)
            BinaryPrimitives.ReverseEndianness(units, units);
        return bytes;
    }

    private static byte[] EncodeWindows1252(ReadOnlySpan<char> text, string name)
    {
        try
        {
            var bytes = new byte[text.Length];
            Windows1252.GetBytes(text, bytes);
            return bytes;
        }
        catch (EncoderFallbackException unfit)
        {
            var character = unfit.IsUnknownSurrogate() ? $"{unfit.CharUnknownHigh}{unfit.CharUnknownLow}" : $"{unfit.CharUnknown}";
            throw new SprkException(
                Codes.Encoding,
                $"'{name}' is in Windows-1252, which has no '{character}'",
                hint: "save that file as UTF-8"
            );
        }
    }
}
