using System.Runtime.InteropServices;
using Sprk.Commands;

namespace Sprk.Surroundings;

/// <summary>
/// Writes to a file descriptor. Console would first set up the terminal, which takes longer than printing a page.
/// </summary>
internal sealed class StandardStream(int descriptor) : Stream
{
    private const int Interrupted = 4;
    private const int BrokenPipe = 32;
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
        Console.OutputEncoding = new UTF8Encoding(false);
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

    private void Send(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var sent = Posix.write(descriptor, bytes, bytes.Length);
            var error = sent < 0 ? Marshal.GetLastPInvokeError() : 0;
            if (error == (OperatingSystem.IsLinux() ? 11 : 35))
                Thread.Sleep(1);
            // A reader that has seen enough, as head has, is no failure; and a lost error has nowhere to be reported.
            else if (error == BrokenPipe || (error is not (0 or Interrupted) && descriptor == 2))
                return;
            else if (error is not (0 or Interrupted))
                throw new IOException($"cannot write to standard output: {Marshal.GetPInvokeErrorMessage(error)}");
            bytes = bytes[(int)Math.Max(sent, 0)..];
        }
    }
}
