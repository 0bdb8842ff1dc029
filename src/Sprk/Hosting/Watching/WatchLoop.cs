using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Surroundings;

namespace Sprk.Hosting;

/// <summary><c>--watch</c>: runs a command line again after each change, until it is interrupted.</summary>
internal sealed class WatchLoop(List<string> words, HostFactory hostFor, RunHooks hooks, Reporter reporter)
{
    /// <summary>Whether a line with the flag starts a watch.</summary>
    public static bool Starts(CommandLine line, Tool tool, RunEnvironment environment)
    {
        if (line.Options.WantsHelp || environment.Watch is not null)
            return false;
        var hasBuiltInAction = line.Actions.Exists(use => use.BuiltIn is not null);
        if (hasBuiltInAction)
            return false;

        // The user may yet mend the Sprkfile, which is a change like any other.
        if (tool.Faults.Count > 0)
            return true;
        if (line.Fault is null && line.Actions.Count == 0)
            throw new SprkException(Codes.Usage, "--watch needs an option to run", hint: "--help shows the options");
        return line.Fault is null;
    }

    /// <summary>Returns the exit status. Each turn gets an environment of its own, in which the tool is loaded anew.</summary>
    public int Run(Tool tool, RunOptions options)
    {
        // A lack of trust ends the watch at once, since no change to a file would give it.
        hooks.RequireTrust(tool, options);
        var environment = hooks.Environment;
        var interruption = environment.Interruption;
        var sprkfile = tool.Sections is [.., { Document.Source: { IsFile: true } source }] ? source.Path : null;
        interruption.Listen();
        try
        {
            var turn = new WatchTurn(environment, reporter, hooks.StateFolder);
            while (true)
            {
                var status = RunTurn(turn, sprkfile);
                if (interruption.Signal != 0)
                    return StatusAfterSignal(interruption.Signal, status, turn.HasServed);
                if (!turn.HasChange && !turn.AwaitChange(status, interruption.Token))
                    return StatusAfterSignal(interruption.Signal, statusOfTurn: 0, wasWaiting: true);
                turn = turn.Next();
            }
        }
        finally
        {
            interruption.Commands.End(Posix.Terminate, ProcessTree.Grace);
        }
    }

    // Ctrl-C is the usual way to end a watch, so it is a failure only if it cuts work short.
    private static int StatusAfterSignal(int signal, int statusOfTurn, bool wasWaiting) =>
        signal == Posix.Interrupt && wasWaiting ? statusOfTurn : 128 + signal;

    private int RunTurn(WatchTurn turn, string? sprkfile)
    {
        // Without this, a Sprkfile further up would be found, and its option of the same name would run.
        if (sprkfile is not null && !File.Exists(sprkfile))
        {
            turn.BeforeRead(sprkfile);
            var gone = new SprkException(Codes.MissingFile, $"there is no file '{sprkfile}'");
            return Failures.Report(gone, hooks.Environment, reporter);
        }

        using var environment = hooks.Environment.ForTurn(turn);
        return Invocation.Execute(words[..], environment, hostFor);
    }
}
