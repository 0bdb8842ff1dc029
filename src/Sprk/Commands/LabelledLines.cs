using System.Buffers;

namespace Sprk.Commands;

/// <summary>Passes on what a command writes as whole lines, each after a label. It holds at most one line.</summary>
/// <param name="label">What starts each line.</param>
/// <param name="target">Where the lines go.</param>
/// <param name="screen">Held while they are written, and by whoever asks a question.</param>
internal sealed class LabelledLines(string label, Stream target, Lock screen) : Stream
{
    // A longer line is cut, so that memory stays flat whatever is printed.
    private const int LongestLine = 1 << 20;

    private readonly byte[] labelBytes = Encoding.UTF8.GetBytes(label);
    private readonly ArrayBufferWriter<byte> unfinished = new();

    /// <summary>Sees each line, without its label and ending.</summary>
    public Action<string>? OnLine { get; set; }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        var rest = buffer.AsSpan(offset, count);
        lock (screen)
        {
            lock (target)
            {
                for (var end = rest.IndexOf((byte)'\n'); end >= 0; end = rest.IndexOf((byte)'\n'))
                {
                    unfinished.Write(rest[..end]);
                    EndLine();
                    rest = rest[(end + 1)..];
                }

                unfinished.Write(rest);
                if (unfinished.WrittenCount >= LongestLine)
                    EndLine();
                target.Flush();
            }
        }
    }

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (unfinished.WrittenCount > 0)
            Write([(byte)'\n'], 0, 1);
        base.Dispose(disposing);
    }

    private void EndLine()
    {
        target.Write(labelBytes);
        target.Write(unfinished.WrittenSpan);
        target.WriteByte((byte)'\n');
        OnLine?.Invoke(Encoding.UTF8.GetString(unfinished.WrittenSpan).TrimEnd('\r'));
        unfinished.ResetWrittenCount();
    }
}
