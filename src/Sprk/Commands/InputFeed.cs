using System.IO.Pipes;
using Sprk.Diagnostics;

namespace Sprk.Commands;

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

                // Having handed out its number, the stream leaves this end open when it is closed itself.
                _ = pipe.GetClientHandleAsString();
                PumpInto(pipe, ended.Token);
            }

            return (int)readEnd.DangerousGetHandle();
        }
    }

    /// <summary>What commands have left unread.</summary>
    public Stream OpenRest() =>
        readEnd is null ? source : new FileStream(new(Descriptor, ownsHandle: false), FileAccess.Read, bufferSize: 0);

    /// <summary>A command takes a broken input for one that has ended, so its success means nothing.</summary>
    public void ThrowIfBroken()
    {
        if (failure is not null)
            throw new SprkException(Codes.Io, $"cannot read the input: {failure.Message}");
    }

    /// <summary>Copies the input on a thread of its own, since a read may never return, and closes the pipe at its end.</summary>
    public void PumpInto(Stream pipe, CancellationToken cancellation) =>
        new Thread(() =>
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
        })
        {
            IsBackground = true,
        }.Start();

    public void Dispose()
    {
        ended.Cancel();
        ended.Dispose();
        readEnd?.Dispose();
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
