using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Surroundings;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>Tells a person at a terminal what a run does and what it did. A run whose errors go to a pipe has none.</summary>
internal sealed class Narrator(Run run)
{
    private const int MostScriptLines = 8;

    // Work that takes less than this is not timed.
    private const long LongMilliseconds = 2000;

    private readonly ChangeTally tally = new();
    private readonly long startedAt = Environment.TickCount64;
    private int commands;
    private int sideTasks;
    private int sideTasksDone;

    /// <summary>Whether the run has shown or done something other than changing files.</summary>
    public bool HasActed { get; set; }

    private OutputWriter Error => run.Environment.Error;

    private bool IsSilent => run.Reporter.Level == MessageLevel.Off;

    public void CommandStarts(string command, TaskState task)
    {
        commands++;
        HasActed = true;
        var lines = LineEndings.Split(Printable(command));
        var shown = lines.Take(MostScriptLines).Select((line, number) => Paint(Tint.Bold, number == 0 ? $"$ {line}" : line));
        var more = lines.Length > MostScriptLines ? Paint(Tint.Dim, $"    and {lines.Length - MostScriptLines} more lines\n") : "";
        Say(string.Join('\n', shown) + "\n" + more, task.Lane.IsSide ? task.Use : null);
    }

    public void CommandEnded(long milliseconds, TaskState task)
    {
        if (milliseconds >= LongMilliseconds && !task.Lane.IsSide)
            Say(Paint(Tint.Dim, $"  took {Duration(milliseconds)}") + "\n", null);
    }

    public void ExpectSideTasks(int count) => sideTasks += count;

    public void SideTaskEnded(OptionUse use, long milliseconds)
    {
        sideTasksDone++;
        var progress = $"({sideTasksDone} of {Math.Max(sideTasks, sideTasksDone)})";
        var state = use.Option.IsService ? "ready" : "done";
        Say($"{Paint(Tint.Green, state)} {Paint(Tint.Dim, $"in {Duration(milliseconds)} {progress}")}\n", use);
    }

    /// <summary>Call before a batch is applied.</summary>
    public void Count(Planner planner, List<Node> changes) => tally.Add(planner, changes);

    /// <summary>Adds to a command's failure what it really ran, and which tasks led there.</summary>
    public Fault Explain(Fault failure, string command, OptionUse use)
    {
        List<string> chain = [];
        for (var task = use; task is not null && chain.Count < Limits.Nesting; task = task.NeededBy)
            chain.Insert(0, task.Process.FullKey ?? "");
        // The description of a script ends its first line with ", with:", and has the text below.
        var firstLine = LineEndings.Split(Printable(command)).FirstOrDefault()?.Replace(", with:", " ...");
        List<string> notes = [$"ran: {firstLine}"];
        if (chain.Count > 1)
            notes.Add($"for: {string.Join(" -> ", chain)}");
        return failure with { Notes = notes };
    }

    /// <summary>Says what a run that succeeded has changed, and how to take that back.</summary>
    public void Conclude()
    {
        List<PathTally> paths = [.. tally.All];
        var hasChanges = paths.Exists(path => path.Outcome != PathOutcome.Skipped);
        var runsTool = run.Request.Actions.Exists(use => use.BuiltIn is null);

        // At the level "all", each change has had a line of its own.
        if (paths.Count > 0 && run.Reporter.Level != MessageLevel.All && (runsTool || hasChanges))
            Say(new SummaryView(run.Environment, run.Reporter.Hide).Show(paths), null);
        var elapsed = Environment.TickCount64 - startedAt;
        var tookLong = elapsed >= LongMilliseconds;
        var done = Paint(Tint.Bold, tookLong && commands > 0 ? $"Done in {Duration(elapsed)}." : "Done.");
        if (hasChanges)
            Say($"{done} '{run.Hooks.UndoCommand} --undo' takes back the file changes.\n", null);
        else if (runsTool && !HasActed)
            Say("Nothing to do.\n", null);
        else if (tookLong && commands > 1 && !run.Cleanups.HasServices)
            Say(done + "\n", null);
    }

    private static string Duration(long milliseconds)
    {
        var seconds = milliseconds / 1000;
        if (seconds < 60)
            return string.Create(CultureInfo.InvariantCulture, $"{milliseconds / 1000.0:0.0} s");
        return $"{seconds / 60} min {seconds % 60} s";
    }

    private string Printable(string command) => ControlCharacters.Replace(UrlSecrets.Hide(run.Reporter.Hide(command)));

    private string Paint(Tint tint, string text) => tint.Paint(text, Error.HasColour);

    private void Say(string text, OptionUse? label)
    {
        if (IsSilent)
            return;
        run.Environment.Output.Flush();
        run.Reporter.EndProgress();
        if (label is null)
        {
            Error.Write(text);
            Error.Flush();
            return;
        }

        using var lines = run.Labels.Open(label, Error);
        lines.Write(StrayBytes.Encode(text));
    }
}
