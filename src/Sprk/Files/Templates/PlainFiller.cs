using System.Buffers;
using System.Collections.Concurrent;
using System.Text.Unicode;
using Sprk.Diagnostics;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>
/// Fills the usual template file, UTF-8 whose holes only name values, as bytes. Each distinct hole is worked out once for all
/// files.
/// </summary>
internal sealed class PlainFiller(Delimiters delimiters, Names names)
{
    private const int LongestFile = 1 << 16;
    private const int LongestHole = 200;

    private static readonly SearchValues<byte> HoleBytes = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.| "u8
    );

    private readonly byte[] open = Encoding.UTF8.GetBytes(delimiters.Open);
    private readonly byte[] close = Encoding.UTF8.GetBytes(delimiters.Close);
    private readonly ConcurrentDictionary<string, byte[]?> values = new(StringComparer.Ordinal);

    /// <summary>The filled file, or null when it needs <see cref="TemplateFile"/>.</summary>
    public Content? Fill(string path, long size)
    {
        if (size > LongestFile)
            return null;
        var buffer = ArrayPool<byte>.Shared.Rent(LongestFile + 1);
        using var file = FileSystem.Open(path);
        var filled = FileSystem.Read(file, path, buffer, 0) == size ? Fill(buffer.AsSpan(0, (int)size)) : null;
        ArrayPool<byte>.Shared.Return(buffer);
        return filled is null ? null : new(filled);
    }

    public byte[]? Fill(ReadOnlySpan<byte> text)
    {
        if (text.Contains((byte)0) || !Utf8.IsValid(text))
            return null;
        List<(int Start, int End, byte[] Value)> holes = [];
        long length = text.Length;
        var hasReturns = text.Contains((byte)'\r');
        var at = 0;
        while (true)
        {
            var distance = text[at..].IndexOf(open);
            if (distance < 0)
                break;
            var start = at + distance;
            var rest = text[(start + open.Length)..];
            var size = rest.IndexOf(close);
            var followsDollar = text[..start] is [.., (byte)'$'];
            if (followsDollar || size is <= 0 or > LongestHole)
                return null;
            if (ValueOf(rest[..size]) is not { } value)
                return null;

            // The lines of such a value would have to take the file's endings.
            if (hasReturns && value.AsSpan().ContainsAny("\r\n"u8))
                return null;
            at = start + open.Length + size + close.Length;
            holes.Add((start, at, value));
            length += value.Length - (at - start);
        }

        return length > Limits.TextLength ? null : Join(text, holes, (int)length);
    }

    private static byte[] Join(ReadOnlySpan<byte> text, List<(int Start, int End, byte[] Value)> holes, int length)
    {
        var filled = GC.AllocateUninitializedArray<byte>(length);
        var from = 0;
        var to = 0;
        foreach (var (start, end, value) in holes)
        {
            text[from..start].CopyTo(filled.AsSpan(to));
            to += start - from;
            value.CopyTo(filled, to);
            to += value.Length;
            from = end;
        }

        text[from..].CopyTo(filled.AsSpan(to));
        return filled;
    }

    private byte[]? ValueOf(ReadOnlySpan<byte> hole) =>
        hole.ContainsAnyExcept(HoleBytes)
            ? null
            : values.GetOrAdd(Encoding.ASCII.GetString(hole), static (code, names) => Evaluate(code, names), names);

    private static byte[]? Evaluate(string code, Names names)
    {
        try
        {
            var hole = PlainHole.Read(new(PieceKind.Hole, code, default));
            if (hole is not { } plain || !plain.TryEvaluate(names, out var value))
                return null;
            var isSimple = value is null or string or bool or int or long;
            return isSimple ? StrayBytes.Encode(Values.Text(value)) : null;
        }
        catch (SprkException)
        {
            // The file then goes through TemplateFile, which finds the fault again and knows its place.
            return null;
        }
    }
}
