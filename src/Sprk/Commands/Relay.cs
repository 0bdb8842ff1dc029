using Sprk.Platform;

namespace Sprk.Commands;

/// <summary>Copies a child's output to a stream as it comes.</summary>
internal sealed class Relay
{
    private static readonly TimeSpan TurnLength = TimeSpan.FromMilliseconds(100);

    private const int MostQuietTurns = 2;

    // More than a pipe holds, so what comes after it cannot be from the child that has ended.
    private const int MostAfterEnd = 2 << 20;

    private readonly Thread thread;
    private readonly OutputPipe pipe;
    private long copied;
    private volatile bool isReading;
    private volatile bool isDropped;
    private Exception? failure;

    private Relay(Stream from, Stream to)
    {
        pipe = new(from);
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
        var copiedAtEnd = Interlocked.Read(ref copied);
        var copiedBefore = copiedAtEnd;
        var quietTurns = 0;
        while (!thread.Join(TurnLength))
        {
            var copiedNow = Interlocked.Read(ref copied);

            // On a busy machine the copying thread may just not have run, so the pipe must be empty too.
            var isQuiet = !pipe.HasBytesWaiting && isReading && copiedNow == copiedBefore;
            quietTurns = isQuiet ? quietTurns + 1 : 0;
            var hasAllOfChild = quietTurns > MostQuietTurns || copiedNow - copiedAtEnd > MostAfterEnd;
            var stopsWaiting = toEnd ? cancellation.IsCancellationRequested : hasAllOfChild;
            if (stopsWaiting)
                break;
            copiedBefore = Interlocked.Read(ref copied);
        }

        isDropped = true;
        if (failure is not null)
            throw SprkException.From(failure);
    }

    private void Copy(Stream from, Stream to)
    {
        var chunk = new byte[1 << 16];
        try
        {
            using (from)
            {
                while (true)
                {
                    isReading = true;
                    var count = from.Read(chunk);
                    if (count == 0)
                        return;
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
