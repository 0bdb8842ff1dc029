using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Surroundings;

/// <summary>All that sprk says on standard error, by message level and with secrets hidden.</summary>
internal sealed class Reporter(RunEnvironment world)
{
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

    /// <summary>All that must not be shown.</summary>
    public Secrets Hidden { get; } = new();

    public IReadOnlyList<string> Secrets => Hidden.Given;

    public void KeepSecret(object? value) => Hidden.Add(value);

    public string Hide(string text) => Hidden.Hide(text);

    /// <summary>Says something at level <c>all</c>.</summary>
    public void Note(string text) => Write(text, MessageLevel.All);

    /// <summary>Prints a tool's note, with its colours, if the level was <c>all</c> when it was queued.</summary>
    public void Note(string text, MessageLevel level)
    {
        if ((Forced ?? level) == MessageLevel.All)
            Send(Hide(text) + "\n", MessageLevel.Off);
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
        var shown = fault with
        {
            Message = UrlSecrets.Hide(Hide(message)),
            Hint = fault.Hint is null ? null : UrlSecrets.Hide(Hide(fault.Hint)),
        };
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
            world.Error.RewriteLine($"{verb} [{new string('#', filled)}{new string('.', 20 - filled)}] {done} of {total} files");
            hasProgress = true;
        };
    }

    public void EndProgress()
    {
        if (hasProgress)
            world.Error.RewriteLine("");
        (hasProgress, progressAt) = (false, 0);
    }

    private void Write(string text, MessageLevel level) => Send(world.Error.Plain(Hide(text) + "\n"), level);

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
