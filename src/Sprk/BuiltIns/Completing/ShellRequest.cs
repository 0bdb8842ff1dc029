using Sprk.Arguments;
using Sprk.Files;
using Sprk.Help;
using Sprk.Running;
using Sprk.Surroundings;

namespace Sprk.BuiltIns;

/// <summary>
/// What the completion scripts ask about a command line. An answer needs no trust, runs no step and reports no fault.
/// </summary>
internal static class ShellRequest
{
    /// <summary>Prints <c>candidate TAB description</c> for each way to finish the last word.</summary>
    private const string Complete = Flags.Prefix + "complete";

    /// <summary>
    /// Exits 0 if the words are the built-in <c>--go</c> and nothing more, so that the shell may capture their output.
    /// </summary>
    private const string Goes = Flags.Prefix + "goes";

    /// <summary>Returns the exit status, or null when the words are no request.</summary>
    public static int? Answer(List<string> words, RunEnvironment world, Host host, Reporter reporter)
    {
        // For a #! file, the system puts its path first.
        var at = words is [[not '-', ..] first, Complete or Goes, ..] && Paths.Parts(first).Length > 1 ? 1 : 0;
        if (at == words.Count || words[at] is not (Complete or Goes))
            return null;
        var isCompletion = words[at] == Complete;
        words.RemoveAt(at);
        var typed = "";
        if (isCompletion && words.Count > at)
        {
            typed = words[^1];
            words.RemoveAt(words.Count - 1);
        }

        // The shell has not expanded the words of a line that is still being typed.
        for (var i = 0; i < words.Count; i++)
            words[i] = PathOffers.FromHome(words[i], world);
        var isFirst = words.Count == 0;
        var flags = new Flags(ToolFor(words, host), host);
        using var run = new Run(flags.Tool, host, world, reporter, new(words, flags));
        if (!isCompletion)
            return run.Line is { Fault: null, Actions: [{ BuiltIn.Word: "go" }] } && !run.Line.Has("help") && !run.IsDryRun ? 0 : 1;
        var candidates = new Candidates(typed);
        try
        {
            new Completion(run, flags, candidates).Offer(words, isFirst);
        }
        catch (Exception failure) when (IsOfInput(failure))
        {
            // A message would land in the middle of the user's line.
        }

        world.Output.Write(candidates.ToString());
        return 0;
    }

    public static bool IsOfInput(Exception failure) =>
        failure is SprkException or IOException or UnauthorizedAccessException or ArgumentException;

    // Without a tool that can run, the built-ins are left.
    private static Tool ToolFor(List<string> words, Host host)
    {
        host.MayFetch = false;
        try
        {
            return host.Choose(words) is { Faults.Count: 0 } tool ? tool : new("");
        }
        catch (Exception failure) when (IsOfInput(failure))
        {
            return new("");
        }
    }
}
