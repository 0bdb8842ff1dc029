namespace Sprk.Surroundings;

/// <summary>A line on the terminal that shows how many files are done. Work that ends quickly never shows it.</summary>
internal sealed class ProgressBar(RunEnvironment environment)
{
    private const int Width = 20;
    private const int FirstDelayMilliseconds = 250;
    private const int RedrawMilliseconds = 80;

    // When the bar is next drawn, or 0 before the first update.
    private long nextDrawAt;
    private bool isShown;

    /// <summary>Any thread may call this.</summary>
    public void Update(string verb, int done, int total)
    {
        var due = Interlocked.Read(ref nextDrawAt);
        var now = Environment.TickCount64;
        if (now < due)
            return;

        // Of several threads, only the one that moves the time on draws.
        var isFirstUpdate = due == 0;
        var next = now + (isFirstUpdate ? FirstDelayMilliseconds : RedrawMilliseconds);
        var hasTurn = Interlocked.CompareExchange(ref nextDrawAt, next, due) == due;
        if (!hasTurn || isFirstUpdate)
            return;

        var filled = Width * done / total;
        var bar = new string('#', filled) + new string('.', Width - filled);
        environment.Error.RewriteLine($"{verb} [{bar}] {done} of {total} files");
        isShown = true;
    }

    public void End()
    {
        if (isShown)
            environment.Error.RewriteLine("");
        isShown = false;
        nextDrawAt = 0;
    }
}
