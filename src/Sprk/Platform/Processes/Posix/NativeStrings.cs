using System.Runtime.InteropServices;

namespace Sprk.Platform;

/// <summary>A C array of C strings, ended by null. Bytes that are not UTF-8 stay as they came.</summary>
internal sealed unsafe class NativeStrings(int capacity) : IDisposable
{
    private int count;

    public nint[] Pointers { get; } = new nint[capacity + 1];

    public void Add(string text)
    {
        var length = Encoding.UTF8.GetByteCount(text);
        var memory = NativeMemory.AllocZeroed((nuint)length + 1);
        Pointers[count++] = (nint)memory;
        var bytes = new Span<byte>(memory, length);
        if (length == text.Length)
            Encoding.UTF8.GetBytes(text, bytes);
        else
            StrayBytes.Encode(text).CopyTo(bytes);
    }

    public void Dispose()
    {
        while (count > 0)
            NativeMemory.Free((void*)Pointers[--count]);
    }
}
