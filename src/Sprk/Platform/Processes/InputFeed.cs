using System.IO.Pipes;
using Sprk.Diagnostics;

namespace Sprk.Platform;

/// <summary>
/// A given input stream as the standard input of commands. They share one pipe, so what one leaves unread goes to the next.
/// </summary>
internal sealed class InputFeed(Stream source) : IDisposable
{
    private readonly CancellationTokenSource ended = new();
    private Microsoft.Win32.SafeHandles.SafePipeHandle? readEnd;
    private volatile Exception? failure;

    public int Descriptor
    {
        get
        {
            if (readEnd is null)
            {
                var pipe = new AnonymousPipeServerStream(PipeDirection.Out);
                readEnd = pipe.ClientSafePipeHandle;

                // After this call, closing the stream leaves the reading end open.
                _ = pipe.GetClientHandleAsString();
                PumpInto(pipe, ended.Token);
            }

            return (int)readEnd.DangerousGetHandle();
        }
    }

    /// <summary>What commands have left unread.</summary>
    public Stream OpenRest() =>
        readEnd is null ? source : new FileStream(new(Descriptor, ownsHandle: false), FileAccess.Read, bufferSize: 0);

    /// <summary>Throws if reading the input failed. The command saw only an early end, and may have succeeded.</summary>
    public void ThrowIfBroken()
    {
        if (failure is not null)
            throw new SprkException(Codes.Io, $"cannot read the input: {failure.Message}");
    }

    public void Dispose()
    {
        ended.Cancel();
        ended.Dispose();
        readEnd?.Dispose();
    }

    // The copying has a thread of its own, since a read may never return. It closes the pipe at the input's end.
    private void PumpInto(Stream pipe, CancellationToken cancellation)
    {
        var pump = new Thread(() => Copy(pipe, cancellation)) { IsBackground = true };
        pump.Start();
    }

    private void Copy(Stream pipe, CancellationToken cancellation)
    {
        var chunk = new byte[1 << 14];
        try
        {
            using (pipe)
            {
                while (Read(chunk, cancellation) is > 0 and var count)
                {
                    pipe.Write(chunk, 0, count);
                    pipe.Flush();
                }
            }
        }
        catch (Exception closed) when (closed is IOException or ObjectDisposedException)
        {
            // No command is left to read it.
        }
    }

    private int Read(byte[] chunk, CancellationToken cancellation)
    {
        try
        {
            return source.ReadAsync(chunk, cancellation).AsTask().GetAwaiter().GetResult();
        }
        catch (Exception broken)
        {
            failure = cancellation.IsCancellationRequested ? null : broken;
            return 0;
        }
    }
}
