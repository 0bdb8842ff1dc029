namespace Sprk.Running;

/// <summary>All that sprk says on standard error, by message level and with secrets hidden.</summary>
internal sealed class Reporter(World world)
{
    public const string Mask = "***";

    private readonly List<string> secrets = [];
    private long progressAt;
    private bool hasProgress;

    public string Command { get; set; } = "sprk";

    /// <summary>The level that the tool or a step has set.</summary>
    public MessageLevel Level
    {
        get => Forced ?? field;
        set;
    } = MessageLevel.Errors;

    /// <summary>The level that the command line has set, which wins.</summary>
    public MessageLevel? Forced { get; set; }

    public IReadOnlyList<string> Secrets => secrets;

    public void KeepSecret(object? value)
    {
        secrets.AddRange(
            Values
                .Words(value)
                .SelectMany(word =>
                    new[] { word, word.Replace("'", @"'\''"), JsonText.Quote(word)[1..^1] }.Concat(word.Split('\n'))
                )
                .Where(word => word.Length > 0)
                .Except(secrets)
                .ToList()
        );
        secrets.Sort((a, b) => b.Length - a.Length);
    }

    public string Hide(string text) => secrets.Aggregate(text, (hidden, secret) => hidden.Replace(secret, Mask));

    /// <summary>Says something at level <c>all</c>.</summary>
    public void Note(string text) => Write(text, MessageLevel.All);

    /// <summary>Says something if the level was <c>all</c> when it was queued.</summary>
    public void Note(string text, MessageLevel level)
    {
        if ((Forced ?? level) == MessageLevel.All)
            Write(text, MessageLevel.Off);
    }

    /// <summary>Says something unless the level is <c>off</c>.</summary>
    public void Tell(string text) => Write(text, MessageLevel.Errors);

    public void Show(Fault fault)
    {
        string? folder = null;
        try
        {
            folder = world.Folder;
        }
        catch (SprkException)
        {
            // That the folder is gone may be the very fault.
        }

        // Full paths are quoted in messages, so that here they can be made as short as the user would type them.
        var message = folder is null ? fault.Message : fault.Message.Replace($"'{folder}{Path.DirectorySeparatorChar}", "'");
        var shown = fault with { Message = Hide(message), Hint = fault.Hint is null ? null : Hide(fault.Hint) };
        Send(FaultView.Show(shown, folder, Command, world.Error.HasColour), MessageLevel.Errors);
    }

    /// <summary>Keeps a line on the terminal up to date, once work has gone on for long enough to be felt.</summary>
    public Action<int, int>? Progress(string verb)
    {
        if (!world.Error.IsTerminal || Level == MessageLevel.Off)
            return null;
        return (done, total) =>
        {
            var (due, now) = (Interlocked.Read(ref progressAt), Environment.TickCount64);
            if (now < due || Interlocked.CompareExchange(ref progressAt, now + (due == 0 ? 250 : 80), due) != due || due == 0)
                return;
            var filled = 20 * done / total;
            world.Error.Write($"\r\e[K{verb} [{new string('#', filled)}{new string('.', 20 - filled)}] {done} of {total} files");
            world.Error.Flush();
            hasProgress = true;
        };
    }

    public void EndProgress()
    {
        if (hasProgress)
        {
            world.Error.Write("\r\e[K");
            world.Error.Flush();
        }

        (hasProgress, progressAt) = (false, 0);
    }

    private void Write(string text, MessageLevel level) => Send(Hide(text) + "\n", level);

    private void Send(string text, MessageLevel level)
    {
        if (Level < level)
            return;
        world.Output.Flush();
        EndProgress();
        world.Error.Write(text);
        world.Error.Flush();
    }
}
