using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Sprk.Running;

/// <summary>A hash of texts, in which "ab", "c" differs from "a", "bc", and null from the empty text.</summary>
internal sealed class Digest
{
    private readonly XxHash128 hash = new();

    public UInt128 Value => hash.GetCurrentHashAsUInt128();

    public Digest Add(string? text)
    {
        AddNumber(text is null ? 0 : (UInt128)text.Length + 1);
        hash.Append(MemoryMarshal.AsBytes(text.AsSpan()));
        return this;
    }

    public Digest AddAll(List<string> texts)
    {
        AddNumber((UInt128)texts.Count);
        texts.ForEach(text => Add(text));
        return this;
    }

    public void AddNumber(UInt128 number) => hash.Append(MemoryMarshal.AsBytes(new ReadOnlySpan<UInt128>(in number)));
}
