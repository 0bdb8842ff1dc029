using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Surroundings;

/// <summary>All that sprk says on standard error, by message level and with secrets hidden.</summary>
internal sealed class Reporter(RunEnvironment environment)
{
    private readonly ProgressBar progress = new(environment);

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
            folder = environment.Folder;
        }
        catch (SprkException)
        {
            // The fault to show may be that the folder is gone.
        }

        // Full paths are quoted in messages, so that here they can be made as short as the user would type them.
        var message = folder is null ? fault.Message : fault.Message.Replace($"'{folder}{Path.DirectorySeparatorChar}", "'");
        var shown = fault with
        {
            Message = UrlSecrets.Hide(Hide(message)),
            Hint = fault.Hint is null ? null : UrlSecrets.Hide(Hide(fault.Hint)),
        };
        Send(FaultView.Show(shown, folder, Command, environment.Error.HasColour), MessageLevel.Errors);
        if (fault.Cause is { } cause && environment.Variable("SPRK_TRACE") == "1")
            Write(UrlSecrets.Hide(cause.ToString()), MessageLevel.Errors);
    }

    /// <summary>Shows a progress bar on the terminal. The result takes the counts of files done and in all.</summary>
    public Action<int, int>? Progress(string verb)
    {
        if (!environment.Error.IsTerminal || Level == MessageLevel.Off)
            return null;
        return (done, total) => progress.Update(verb, done, total);
    }

    public void EndProgress() => progress.End();

    private void Write(string text, MessageLevel level) => Send(environment.Error.Plain(Hide(text) + "\n"), level);

    private void Send(string text, MessageLevel level)
    {
        if (Level < level)
            return;
        environment.Output.Flush();
        EndProgress();
        environment.Error.Write(text);
        environment.Error.Flush();
    }
}
