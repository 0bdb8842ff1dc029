using System.IO.Hashing;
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
        var at = Array.IndexOf(bytes, (byte)'\n') + 1;
        UInt128 ReadHash() => Fields.Read<UInt128>(bytes, ref at);
        return new(Fields.Read<long>(bytes, ref at))
        {
            HasSucceeded = Fields.Read<bool>(bytes, ref at),
            Work = new(ReadHash(), ReadHash(), ReadHash()),
            Sources = new StoredSnapshot(bytes, ref at),
            Outputs = new StoredSnapshot(bytes, ref at),
            Written = new StoredSnapshot(bytes, ref at),
        };
    }

    public byte[] ToBytes()
    {
        using var stream = new MemoryStream();
        stream.Write(Title);
        stream.Write(StrayBytes.Encode($"{Version}\n"));
        Fields.Write(stream, Attempt);
        Fields.Write(stream, HasSucceeded);
        Fields.Write(stream, Work.Text);
        Fields.Write(stream, Work.Arguments);
        Fields.Write(stream, Work.Values);
        StoredSnapshot.Write(stream, Sources);
        StoredSnapshot.Write(stream, Outputs);
        StoredSnapshot.Write(stream, Written);
        stream.Write(XxHash128.Hash(stream.GetBuffer().AsSpan(0, (int)stream.Length)));
        return stream.ToArray();
    }

    private static int VersionOf(ReadOnlySpan<byte> bytes)
    {
        var end = bytes.IndexOf((byte)'\n');
        return end >= 0 && bytes.StartsWith(Title) && int.TryParse(bytes[Title.Length..end], out var version) ? version : 0;
    }
}
