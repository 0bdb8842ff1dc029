using Sprk.Arguments;
using Sprk.Files;
using Sprk.Help;
using Sprk.Loading;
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
    public static int? Answer(List<string> words, HostServices host, Reporter reporter)
    {
        var environment = host.Hooks.Environment;

        // For a #! file, the system puts its path first.
        var followsPath = words is [[not '-', ..] first, Complete or Goes, ..] && Paths.Parts(first).Length > 1;
        var at = followsPath ? 1 : 0;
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
            words[i] = PathOffers.FromHome(words[i], environment);
        var isFirst = words.Count == 0;
        var flags = new Flags(ToolFor(words, host.Resolver), host.BuiltIns);
        var line = new CommandLine(words, flags);
        if (!isCompletion)
        {
            var onlyGoes = line is { Fault: null, Actions: [{ BuiltIn.Kind: BuiltInKind.Go }] };
            return onlyGoes && !line.Options.WantsHelp && !line.Options.IsDryRun ? 0 : 1;
        }

        using var run = new Run(flags.Tool, line.Request, host.Hooks, reporter);
        var candidates = new Candidates(typed);
        try
        {
            new Completion(run, host, line, flags, candidates).Offer(words, isFirst);
        }
        catch (Exception failure) when (IsFromBadInput(failure))
        {
            // A message would land in the middle of the user's line.
        }

        environment.Output.Write(candidates.ToString());
        return 0;
    }

    public static bool IsFromBadInput(Exception failure) =>
        failure is SprkException or IOException or UnauthorizedAccessException or ArgumentException;

    // Without a tool that can run, the built-ins are left.
    private static Tool ToolFor(List<string> words, ToolResolver resolver)
    {
        resolver.MayFetch = false;
        try
        {
            return resolver.Choose(words) is { Faults.Count: 0 } tool ? tool : new("");
        }
        catch (Exception failure) when (IsFromBadInput(failure))
        {
            return new("");
        }
    }
}
