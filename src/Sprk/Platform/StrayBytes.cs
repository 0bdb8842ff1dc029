using System.Buffers;
using System.Text.Unicode;

namespace Sprk.Platform;

/// <summary>UTF-8 that carries invalid bytes through a string, each as an unpaired surrogate from U+DC80 to U+DCFF.</summary>
internal static class StrayBytes
{
    private const int Base = 0xDC00;

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes);
        var chars = new char[bytes.Length];
        var length = 0;
        while (true)
        {
            Utf8.ToUtf16(bytes, chars.AsSpan(length), out var read, out var written, replaceInvalidSequences: false);
            length += written;
            if (read == bytes.Length)
                return new(chars, 0, length);
            chars[length++] = (char)(Base + bytes[read]);
            bytes = bytes[(read + 1)..];
        }
    }

    public static byte[] Encode(ReadOnlySpan<char> text)
    {
        var bytes = new byte[Encoding.UTF8.GetByteCount(text)];
        var length = Encode(text, bytes);
        return length == bytes.Length ? bytes : bytes[..length];
    }

    /// <summary>Returns how many bytes it wrote. There must be room for them, which is three for each character at most.</summary>
    public static int Encode(ReadOnlySpan<char> text, Span<byte> bytes)
    {
        var length = 0;
        while (true)
        {
            Utf8.FromUtf16(text, bytes[length..], out var read, out var written, replaceInvalidSequences: false);
            length += written;
            if (read == text.Length)
                return length;
            var isStrayByte = text[read] - Base is >= 0x80 and <= 0xFF;
            bytes[length++] = isStrayByte ? (byte)text[read] : (byte)'?';
            text = text[(read + 1)..];
        }
    }

    /// <summary>Whether any character takes several bytes, which in a legacy encoding hardly happens by chance.</summary>
    public static bool HasValidSequence(ReadOnlySpan<byte> bytes)
    {
        while (true)
        {
            var lead = bytes.IndexOfAnyInRange((byte)0xC2, (byte)0xF4);
            if (lead < 0)
                return false;
            if (Rune.DecodeFromUtf8(bytes[lead..], out _, out _) == OperationStatus.Done)
                return true;
            bytes = bytes[(lead + 1)..];
        }
    }

    /// <summary>The offset of the first stray byte in a decoded text, or -1.</summary>
    public static int IndexIn(string text)
    {
        var from = 0;
        while (true)
        {
            var distance = text.AsSpan(from).IndexOfAnyInRange('\uDC80', '\uDCFF');
            if (distance < 0)
                return -1;
            var at = from + distance;
            var endsPair = at > 0 && char.IsHighSurrogate(text[at - 1]);
            if (!endsPair)
                return at;
            from = at + 1;
        }
    }
}
