using System.IO.Pipes;

namespace Sprk.Commands;

/// <summary>A given input stream as the standard input of commands. They share one pipe, so what one leaves unread goes to the next.</summary>
internal sealed class InputFeed(Stream source) : IDisposable
{
    private readonly CancellationTokenSource ended = new();
    private Microsoft.Win32.SafeHandles.SafePipeHandle? readEnd;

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

    /// <summary>Copies the input on a thread of its own, since a read may never return, and closes the pipe at its end.</summary>
    public void PumpInto(Stream pipe, CancellationToken cancellation) => new Thread(() =>
    {
        var chunk = new byte[1 << 14];
        try
        {
            using (pipe)
            {
                while (source.ReadAsync(chunk, cancellation).AsTask().GetAwaiter().GetResult() is > 0 and var count)
                {
                    pipe.Write(chunk, 0, count);
                    pipe.Flush();
                }
            }
        }
        catch (Exception)
        {
            // The run is over, or the input broke: either way commands see its end.
        }
    })
    { IsBackground = true }.Start();

    public void Dispose()
    {
        ended.Cancel();
        ended.Dispose();
        readEnd?.Dispose();
    }
}
