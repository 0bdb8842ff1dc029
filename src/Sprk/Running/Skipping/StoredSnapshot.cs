using Sprk.Platform;

namespace Sprk.Running;

/// <summary>
/// A snapshot in the bytes of a fingerprint's file. It is compared where it lies, since unpacking it would take a fifth of the
/// time of a run that has nothing to do.
/// </summary>
internal sealed class StoredSnapshot : FileSnapshot
{
    // Three single bytes, four 64-bit numbers and a 128-bit hash.
    private const int StateSize = 3 + 4 * 8 + 16;

    private readonly byte[] bytes;

    // Where each file's fields start, and where the last one's end.
    private readonly int[] starts;

    /// <summary>Takes the snapshot that starts at an offset, and moves the offset past it.</summary>
    public StoredSnapshot(byte[] bytes, ref int at)
    {
        this.bytes = bytes;
        starts = new int[Fields.Read<int>(bytes, ref at) + 1];
        for (var i = 0; i < Count; i++)
        {
            starts[i] = at;
            var pathLength = Fields.Read<int>(bytes, ref at);
            at += pathLength + StateSize;
        }

        starts[^1] = at;
    }

    public override int Count => starts.Length - 1;

    public override List<string> Paths => field ??= [.. Enumerable.Range(0, Count).Select(i => StrayBytes.Decode(PathAt(i)))];

    public static void Write(Stream stream, FileSnapshot snapshot)
    {
        Fields.Write(stream, snapshot.Count);
        for (var i = 0; i < snapshot.Count; i++)
        {
            var path = StrayBytes.Encode(snapshot.Paths[i]);
            var state = snapshot.StateAt(i);
            Fields.Write(stream, path.Length);
            stream.Write(path);
            Fields.Write(stream, (byte)state.Stamp.Kind);
            Fields.Write(stream, state.Stamp.IsExecutable);
            Fields.Write(stream, state.Stamp.Size);
            Fields.Write(stream, state.Stamp.ModifiedTicks);
            Fields.Write(stream, state.Stamp.ChangedTicks);
            Fields.Write(stream, state.Stamp.Identity);
            Fields.Write(stream, state.Hash);
            Fields.Write(stream, state.IsSettled);
        }
    }

    public override FileState StateAt(int index)
    {
        var at = starts[index + 1] - StateSize;
        var stamp = new FileStamp(
            Kind: (Kind)Fields.Read<byte>(bytes, ref at),
            IsExecutable: Fields.Read<bool>(bytes, ref at),
            Size: Fields.Read<long>(bytes, ref at),
            ModifiedTicks: Fields.Read<long>(bytes, ref at),
            ChangedTicks: Fields.Read<long>(bytes, ref at),
            Identity: Fields.Read<ulong>(bytes, ref at)
        );
        return new(stamp, Hash: Fields.Read<UInt128>(bytes, ref at), IsSettled: Fields.Read<bool>(bytes, ref at));
    }

    protected override bool HasPathAt(int index, string path)
    {
        var stored = PathAt(index);
        return Ascii.Equals(stored, path) || StrayBytes.Decode(stored) == path;
    }

    private ReadOnlySpan<byte> PathAt(int index) => bytes.AsSpan((starts[index] + sizeof(int))..(starts[index + 1] - StateSize));
}
