using System.Runtime.InteropServices;

namespace Sprk.Platform;

/// <summary>
/// Writes to a file descriptor. Console would first set up the terminal, which takes longer than printing a page.
/// </summary>
internal sealed partial class StandardStream(int descriptor) : Stream
{
    private const int MostBuffered = 1 << 16;

    // It grows with use, since most runs print little and fresh memory is slow to touch.
    private byte[] buffer = [];
    private int count;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public static Stream Open(int descriptor)
    {
        if (!OperatingSystem.IsWindows())
            return new StandardStream(descriptor);
        UseUtf8UntilExit();
        return new BufferedStream(descriptor == 1 ? Console.OpenStandardOutput() : Console.OpenStandardError());
    }

    public override void Write(ReadOnlySpan<byte> bytes)
    {
        if (count + bytes.Length > MostBuffered)
            Flush();
        if (bytes.Length > MostBuffered)
        {
            Send(bytes);
            return;
        }

        if (count + bytes.Length > buffer.Length)
            Array.Resize(ref buffer, Math.Max(count + bytes.Length, 2 * count));
        bytes.CopyTo(buffer.AsSpan(count));
        count += bytes.Length;
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void WriteByte(byte value) => Write([value]);

    public override void Flush()
    {
        var waiting = buffer.AsSpan(0, count);
        count = 0;
        Send(waiting);
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    // The code page belongs to the console, so the user's shell would go on with it.
    private static void UseUtf8UntilExit()
    {
        const uint Utf8 = 65001;
        var before = GetConsoleOutputCP();
        if (before is not (0 or Utf8))
            AppDomain.CurrentDomain.ProcessExit += (sender, exit) => _ = SetConsoleOutputCP(before);
        Console.OutputEncoding = new UTF8Encoding(false);
    }

    private void Send(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var sent = (int)write(descriptor, bytes, bytes.Length);
            if (sent >= 0)
            {
                bytes = bytes[sent..];
                continue;
            }

            var error = Errno.Last;
            if (error == Errno.Interrupted)
                continue;
            if (error == Errno.WouldBlock)
            {
                Thread.Sleep(1);
                continue;
            }

            // A reader such as head may stop early, which is no failure. A failure of standard error has nowhere to be reported.
            if (error == Errno.BrokenPipe || descriptor == 2)
                return;
            throw new IOException($"cannot write to standard output: {Errno.Describe(error)}");
        }
    }

    [LibraryImport("libc", SetLastError = true)]
    private static partial nint write(int descriptor, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport("kernel32")]
    private static partial uint GetConsoleOutputCP();

    [LibraryImport("kernel32")]
    private static partial int SetConsoleOutputCP(uint codePage);
}
