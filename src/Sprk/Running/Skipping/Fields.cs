using System.Runtime.InteropServices;

namespace Sprk.Running;

/// <summary>Reads and writes the fields of a fingerprint's file, each as the bytes that it has in memory.</summary>
internal static class Fields
{
    public static void Write<T>(Stream stream, T value)
        where T : unmanaged => stream.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    public static unsafe T Read<T>(byte[] bytes, ref int at)
        where T : unmanaged
    {
        var value = MemoryMarshal.Read<T>(bytes.AsSpan(at));
        at += sizeof(T);
        return value;
    }
}
