namespace Sprk.Commands;

/// <summary>An input whose wait ends when the run is interrupted, although the stream under it may block for ever.</summary>
internal sealed class InterruptibleInput(Stream source, CancellationToken interrupted) : Stream
{
    // The source reads into this buffer, since an abandoned read could fill the caller's after the call has returned.
    private readonly byte[] chunk = new byte[1 << 16];
    private ReadOnlyMemory<byte> unread;
    private Task<int>? pending;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => ReadAsync(buffer, offset, count).GetAwaiter().GetResult();

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (unread.IsEmpty && !buffer.IsEmpty)
        {
            using var either = CancellationTokenSource.CreateLinkedTokenSource(interrupted, cancellationToken);

            // No more is taken than was asked for, since a command may read next.
            var room = chunk.AsMemory(0, Math.Min(chunk.Length, buffer.Length));
            pending ??= Task.Run(() => source.ReadAsync(room, interrupted).AsTask(), interrupted);
            var length = await pending.WaitAsync(either.Token).ConfigureAwait(false);
            unread = chunk.AsMemory(0, length);
            pending = null;
        }

        var count = Math.Min(unread.Length, buffer.Length);
        unread[..count].CopyTo(buffer);
        unread = unread[count..];
        return count;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
