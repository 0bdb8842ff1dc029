using System.IO.Pipes;
using System.Runtime.InteropServices;

namespace Sprk.Commands;

/// <summary>Copies a child's output to a stream as it comes.</summary>
internal sealed partial class Relay
{
    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(100);

    // More than a pipe holds, so what comes after it cannot be from the child that has ended.
    private const int MostAfterEnd = 2 << 20;

    private readonly Thread thread;
    private readonly SafeHandle? pipe;
    private long copied;
    private volatile bool isReading;
    private volatile bool isDropped;
    private Exception? failure;

    private Relay(Stream from, Stream to)
    {
        pipe = OperatingSystem.IsWindows() ? null : (from as PipeStream)?.SafePipeHandle;
        thread = new(() => Copy(from, to)) { IsBackground = true };
        thread.Start();
    }

    public static Relay? Start(Stream? from, Stream? to) => from is null || to is null ? null : new(from, to);

    /// <summary>
    /// Waits for what the child wrote. Something that it left running may keep the pipe open, and is not waited for unless
    /// asked.
    /// </summary>
    public void Finish(bool toEnd, CancellationToken cancellation)
    {
        var atEnd = Interlocked.Read(ref copied);
        for (var (seen, quietTurns) = (atEnd, 0); !thread.Join(Quiet); seen = Interlocked.Read(ref copied))
        {
            var now = Interlocked.Read(ref copied);
            quietTurns = !HasBytesWaiting() && isReading && now == seen ? quietTurns + 1 : 0;
            if (toEnd ? cancellation.IsCancellationRequested : quietTurns > 2 || now - atEnd > MostAfterEnd)
                break;
        }

        isDropped = true;
        if (failure is not null)
            throw SprkException.From(failure);
    }

    [LibraryImport("libc")]
    private static partial int poll(Span<int> watched, nuint count, int milliseconds);

    // On a busy machine the copying thread may be quiet only because it has not had its turn.
    private bool HasBytesWaiting()
    {
        const int Readable = 1;
        return pipe is { IsClosed: false } && poll([(int)pipe.DangerousGetHandle(), Readable], 1, 0) != 0;
    }

    private void Copy(Stream from, Stream to)
    {
        var chunk = new byte[1 << 16];
        try
        {
            using (from)
            {
                for (isReading = true; from.Read(chunk) is > 0 and var count; isReading = true)
                {
                    isReading = false;
                    if (isDropped)
                        continue;

                    // Output and errors may be given the same stream.
                    lock (to)
                    {
                        to.Write(chunk, 0, count);
                        to.Flush();
                    }

                    Interlocked.Add(ref copied, count);
                }
            }
        }
        catch (Exception exception)
        {
            failure = exception;
        }
    }
}
