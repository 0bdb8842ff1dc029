using System.Runtime.InteropServices;
using System.Runtime.InteropServices.Marshalling;

namespace Sprk.Platform;

/// <summary>
/// Hands a path to the system byte for byte. A name on Linux need not be UTF-8, and the framework cannot pass such a name.
/// </summary>
[CustomMarshaller(typeof(string), MarshalMode.ManagedToUnmanagedIn, typeof(NativePath))]
internal static unsafe class NativePath
{
    public static byte* ConvertToUnmanaged(string path)
    {
        var bytes = StrayBytes.Encode(path);
        var native = (byte*)NativeMemory.Alloc((nuint)bytes.Length + 1);
        bytes.CopyTo(new Span<byte>(native, bytes.Length));
        native[bytes.Length] = 0;
        return native;
    }

    public static void Free(byte* native) => NativeMemory.Free(native);
}
