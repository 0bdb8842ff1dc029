using System.IO.Hashing;
using System.Runtime.InteropServices;
using Sprk.Platform;

namespace Sprk.Running;

/// <summary>
/// What is stored about a task's latest run. The file is a line with the format's version, the fields in the order of
/// <see cref="ToBytes"/>, and a hash of all that. It holds paths and hashes, and never a value.
/// </summary>
/// <param name="Attempt">Tells this run of the task from every other.</param>
internal sealed record TaskFingerprint(long Attempt)
{
    private const int Version = 1;
    private const int HashSize = 16;

    public bool HasSucceeded { get; init; }

    public WorkDigest Work { get; init; }

    public FileSnapshot Sources { get; init; } = FileSnapshot.Empty;

    public FileSnapshot Outputs { get; init; } = FileSnapshot.Empty;

    /// <summary>What its steps changed through the journal, which a rollback or <c>--undo</c> may take back.</summary>
    public FileSnapshot Written { get; init; } = FileSnapshot.Empty;

    private static ReadOnlySpan<byte> Title => "sprk fingerprint "u8;

    public static bool IsNewer(ReadOnlySpan<byte> bytes) => VersionOf(bytes) > Version;

    /// <summary>Returns null if the bytes are damaged.</summary>
    public static TaskFingerprint? Parse(byte[] bytes)
    {
        if (VersionOf(bytes) != Version || bytes.Length < Title.Length + HashSize)
            return null;
        if (!XxHash128.Hash(bytes.AsSpan(..^HashSize)).AsSpan().SequenceEqual(bytes.AsSpan(^HashSize..)))
            return null;
        ReadOnlySpan<byte> rest = bytes.AsSpan((Array.IndexOf(bytes, (byte)'\n') + 1)..^HashSize);
        return new(Read<long>(ref rest))
        {
            HasSucceeded = Read<bool>(ref rest),
            Work = new(Read<UInt128>(ref rest), Read<UInt128>(ref rest), Read<UInt128>(ref rest)),
            Sources = ReadSnapshot(ref rest),
            Outputs = ReadSnapshot(ref rest),
            Written = ReadSnapshot(ref rest),
        };
    }

    public byte[] ToBytes()
    {
        using var stream = new MemoryStream();
        stream.Write(Title);
        stream.Write(StrayBytes.Encode($"{Version}\n"));
        Write(stream, Attempt);
        Write(stream, HasSucceeded);
        Write(stream, Work.Text);
        Write(stream, Work.Arguments);
        Write(stream, Work.Values);
        WriteSnapshot(stream, Sources);
        WriteSnapshot(stream, Outputs);
        WriteSnapshot(stream, Written);
        stream.Write(XxHash128.Hash(stream.GetBuffer().AsSpan(0, (int)stream.Length)));
        return stream.ToArray();
    }

    private static int VersionOf(ReadOnlySpan<byte> bytes)
    {
        var end = bytes.IndexOf((byte)'\n');
        return end >= 0 && bytes.StartsWith(Title) && int.TryParse(bytes[Title.Length..end], out var version) ? version : 0;
    }

    private static void WriteSnapshot(Stream stream, FileSnapshot snapshot)
    {
        Write(stream, snapshot.Paths.Count);
        for (var i = 0; i < snapshot.Paths.Count; i++)
        {
            var path = StrayBytes.Encode(snapshot.Paths[i]);
            var state = snapshot.States[i];
            Write(stream, path.Length);
            stream.Write(path);
            Write(stream, (byte)state.Stamp.Kind);
            Write(stream, state.Stamp.IsExecutable);
            Write(stream, state.Stamp.Size);
            Write(stream, state.Stamp.ModifiedTicks);
            Write(stream, state.Stamp.ChangedTicks);
            Write(stream, state.Stamp.Identity);
            Write(stream, state.Hash);
            Write(stream, state.IsSettled);
        }
    }

    private static FileSnapshot ReadSnapshot(ref ReadOnlySpan<byte> rest)
    {
        var states = new FileState[Read<int>(ref rest)];
        List<string> paths = new(states.Length);
        for (var i = 0; i < states.Length; i++)
        {
            var length = Read<int>(ref rest);
            paths.Add(StrayBytes.Decode(rest[..length]));
            rest = rest[length..];
            var stamp = new FileStamp(
                Kind: (Kind)Read<byte>(ref rest),
                IsExecutable: Read<bool>(ref rest),
                Size: Read<long>(ref rest),
                ModifiedTicks: Read<long>(ref rest),
                ChangedTicks: Read<long>(ref rest),
                Identity: Read<ulong>(ref rest)
            );
            states[i] = new(stamp, Hash: Read<UInt128>(ref rest), IsSettled: Read<bool>(ref rest));
        }

        return new(paths, states);
    }

    private static void Write<T>(Stream stream, T value)
        where T : unmanaged => stream.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    private static unsafe T Read<T>(ref ReadOnlySpan<byte> rest)
        where T : unmanaged
    {
        var value = MemoryMarshal.Read<T>(rest);
        rest = rest[sizeof(T)..];
        return value;
    }
}
