using System.Buffers;
using System.IO.Hashing;
using Sprk.Platform;

namespace Sprk.Files;

/// <summary>The bytes of a file: in memory, or still in another file, from which they are streamed at any size.</summary>
internal sealed class Content
{
    private const int ChunkSize = 1 << 18;

    // A hasher is larger than many files, so each thread reuses one.
    [ThreadStatic]
    private static XxHash128? hasher;

    private readonly byte[]? bytes;
    private readonly string? file;

    public Content(byte[] bytes)
    {
        this.bytes = bytes;
        Length = bytes.Length;
    }

    public Content(string file, long length)
    {
        this.file = file;
        Length = length;
    }

    public long Length { get; }

    public byte[] ToBytes() => bytes ?? FileSystem.TextBytes(file!);

    /// <summary>Hands over the bytes in order, until <paramref name="take"/> returns false.</summary>
    public void Read(Func<ReadOnlySpan<byte>, bool> take)
    {
        if (bytes is not null)
        {
            take(bytes);
            return;
        }

        if (Length == 0 && !FileCalls.Current.TellsPipesFromFiles)
            return;
        using var handle = FileSystem.Open(file!);
        var chunk = ArrayPool<byte>.Shared.Rent(ChunkSize);
        try
        {
            long offset = 0;
            while (true)
            {
                var count = FileSystem.Read(handle, file!, chunk, offset);
                if (count == 0 || !take(chunk.AsSpan(0, count)))
                    return;
                offset += count;

                // A short read that reaches the known length is the end, which spares most files a second call.
                if (offset == Length && count < chunk.Length)
                    return;
            }
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(chunk);
        }
    }

    /// <summary>The hash of the bytes, each chunk of which also goes to <paramref name="also"/>.</summary>
    public UInt128 Hash(Action<ReadOnlySpan<byte>>? also = null)
    {
        if (bytes is not null)
        {
            also?.Invoke(bytes);
            return XxHash128.HashToUInt128(bytes);
        }

        var hash = hasher ??= new();
        hash.Reset();
        Read(chunk =>
        {
            hash.Append(chunk);
            also?.Invoke(chunk);
            return true;
        });
        return hash.GetCurrentHashAsUInt128();
    }

    public bool SameAs(Content other) => Length == other.Length && Hash() == other.Hash();

    public bool Contains(byte value)
    {
        var found = false;
        Read(chunk =>
        {
            found = chunk.Contains(value);
            return !found;
        });
        return found;
    }
}
