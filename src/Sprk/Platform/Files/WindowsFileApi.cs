using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Sprk.Platform;

/// <summary>The file functions of Windows that the framework does not offer, with their constants and layouts.</summary>
internal static unsafe partial class WindowsFileApi
{
    // For MoveFileExW.
    public const int ReplaceExisting = 1;

    // For CreateFileW.
    public const uint GenericWrite = 0x40000000;
    public const int ShareAll = 7;
    public const int OpenExisting = 3;
    public const int MayBeFolder = 0x02000000;

    // For GetFileSecurityW and SetFileSecurityW.
    public const int AccessList = 4;

    public const nint NoHandle = -1;

    /// <summary>A path in the form that is free of the limit of 260 characters.</summary>
    public static string Unlimited(string path)
    {
        var full = Path.GetFullPath(path);
        if (full is ['\\', '\\', '?' or '.', '\\', ..])
            return full;
        return full is ['\\', '\\', ..] ? @"\\?\UNC" + full[1..] : @"\\?\" + full;
    }

    [LibraryImport("kernel32", SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool MoveFileExW(string from, string to, int flags);

    [LibraryImport("kernel32", StringMarshalling = StringMarshalling.Utf16)]
    public static partial SafeFileHandle CreateFileW(string path, uint access, int share, nint security, int how, int flags, nint model);

    [LibraryImport("kernel32")]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool FlushFileBuffers(SafeFileHandle file);

    [LibraryImport("kernel32", StringMarshalling = StringMarshalling.Utf16)]
    public static partial nint FindFirstFileW(string path, FindData* found);

    [LibraryImport("kernel32")]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool FindClose(nint search);

    [LibraryImport("advapi32", StringMarshalling = StringMarshalling.Utf16)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool GetFileSecurityW(string path, int parts, Span<byte> descriptor, int length, out int needed);

    [LibraryImport("advapi32", StringMarshalling = StringMarshalling.Utf16)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool SetFileSecurityW(string path, int parts, ReadOnlySpan<byte> descriptor);

    /// <summary>WIN32_FIND_DATAW.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 592)]
    public struct FindData
    {
        [FieldOffset(44)]
        public fixed ushort Name[260];
    }
}
