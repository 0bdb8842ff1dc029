using System.Runtime.InteropServices;
using Sprk.Text;

namespace Sprk.Commands;

/// <summary>A C array of C strings, ended by null. Bytes that are not UTF-8 stay as they came.</summary>
internal sealed unsafe class NativeStrings(int capacity) : IDisposable
{
    private int count;

    public nint[] Pointers { get; } = new nint[capacity + 1];

    public void Add(string text)
    {
        var length = Encoding.UTF8.GetByteCount(text);
        var bytes = new Span<byte>((void*)(Pointers[count++] = (nint)NativeMemory.AllocZeroed((nuint)length + 1)), length);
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
