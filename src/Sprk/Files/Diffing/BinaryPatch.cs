using System.Buffers.Binary;
using System.IO.Compression;

namespace Sprk.Files;

/// <summary>Git's form for a binary file: both blob ids, then the new content, deflated, in lines of base 85.</summary>
internal static class BinaryPatch
{
    private const int BytesPerLine = 52;

    private static ReadOnlySpan<byte> Digits =>
        "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~"u8;

    public static void Write(Stream output, FileChange change)
    {
        var content = change.New?.Content ?? new([]);
        output.Write(
            Encoding.ASCII.GetBytes(
                $"index {BlobId(change.Old)}..{BlobId(change.New)}\nGIT binary patch\nliteral {content.Length}\n"
            )
        );
        var deflated = new MemoryStream();
        using (var deflater = new ZLibStream(deflated, CompressionLevel.Fastest, leaveOpen: true))
        {
            content.Read(chunk =>
            {
                deflater.Write(chunk);
                WriteLines(deflated, output, isLast: false);
                return true;
            });
        }

        // The framework writes nothing at all for no input; this is zlib's stream of no bytes.
        if (content.Length == 0 && deflated.Length == 0)
            deflated.Write([0x78, 0x01, 0x03, 0, 0, 0, 0, 0x01]);
        WriteLines(deflated, output, isLast: true);
        output.WriteByte((byte)'\n');
    }

    private static string BlobId(FileSide? version)
    {
        if (version is null)
            return new('0', 40);
        var hash = new Sha1();
        hash.Append(Encoding.ASCII.GetBytes($"blob {version.Content.Length}\0"));
        version.Content.Hash(hash.Append);
        return hash.Finish();
    }

    private static void WriteLines(MemoryStream deflated, Stream output, bool isLast)
    {
        var rest = deflated.GetBuffer().AsSpan(0, (int)deflated.Length);
        Span<byte> padded = stackalloc byte[BytesPerLine];
        Span<byte> digits = stackalloc byte[5];
        while (rest.Length >= (isLast ? 1 : BytesPerLine))
        {
            var count = Math.Min(rest.Length, BytesPerLine);
            padded.Clear();
            rest[..count].CopyTo(padded);

            // A line starts with its count of bytes: A to Z for 1 to 26, and a to z for 27 to 52.
            output.WriteByte((byte)(count <= 26 ? 'A' + count - 1 : 'a' + count - 27));
            for (var at = 0; at < count; at += 4)
            {
                var number = BinaryPrimitives.ReadUInt32BigEndian(padded[at..]);
                for (var i = 4; i >= 0; i--, number /= 85)
                    digits[i] = Digits[(int)(number % 85)];
                output.Write(digits);
            }

            output.WriteByte((byte)'\n');
            rest = rest[count..];
        }

        rest.CopyTo(deflated.GetBuffer());
        deflated.SetLength(rest.Length);
    }
}
