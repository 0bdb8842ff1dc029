using Sprk.Arguments;
using Sprk.BuiltIns;
using Sprk.Diagnostics;
using Sprk.Help;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Surroundings;

namespace Sprk.Hosting;

/// <summary>One command line, from its words to an exit status. Here, and only here, exceptions become messages.</summary>
internal static class Invocation
{
    public static Task<int> Start(
        IEnumerable<string> args,
        RunContext? context,
        Func<RunEnvironment, Host> hostFor,
        CancellationToken cancellation
    )
    {
        List<string> words = args is string[] given ? [.. given.AsSpan()] : [.. args];
        if (context is null && !cancellation.CanBeCanceled)
            return Task.FromResult(Execute(words, context, hostFor, cancellation));

        // The engine blocks, so a caller who may run several at once, or cancel one, gets a thread for each.
        var done = new TaskCompletionSource<int>(TaskCreationOptions.RunContinuationsAsynchronously);
        new Thread(Work, 16 << 20) { IsBackground = true }.Start();
        return done.Task;

        void Work()
        {
            try
            {
                done.SetResult(Execute(words, context, hostFor, cancellation));
            }
            catch (Exception unreported)
            {
                // A given stream can throw anything while a failure is shown. Left on this thread, that would end the process.
                done.SetException(unreported);
            }
        }
    }

    /// <summary>Shows a failure, and returns the exit status for it.</summary>
    public static int Report(Exception failure, RunEnvironment world, Reporter reporter)
    {
        if (
            world.Interruption.Signal != 0
            && (failure is OperationCanceledException || world.Interruption.Token.IsCancellationRequested)
        )
        {
            Quietly(() => reporter.Tell($"{reporter.Command}: interrupted"));
            return 128 + world.Interruption.Signal;
        }

        var faults = SprkException.From(failure).Faults;
        Quietly(() => faults.ToList().ForEach(reporter.Show));
        return faults[0].Status;
    }

    private static int Execute(List<string> words, RunContext? context, Func<RunEnvironment, Host> hostFor, CancellationToken cancellation)
    {
        using var world = new RunEnvironment(context, cancellation);
        var reporter = new Reporter(world);
        Host? host = null;
        try
        {
            var status = Dispatch(context is null ? GivenBytes.OfWords(words) : words, world, host = hostFor(world), reporter);
            world.Output.Flush();
            return status;
        }
        catch (Exception failure)
        {
            Quietly(world.Output.Flush);
            return Report(failure, world, reporter);
        }
        finally
        {
            host?.Close();
        }
    }

    private static int Dispatch(List<string> words, RunEnvironment world, Host host, Reporter reporter)
    {
        reporter.Command = host.Command;
        if (ShellRequest.Answer(words, world, host, reporter) is { } answered)
            return answered;
        var isTestOfDocs = words is ["SPRK_TEST_DOCS"];
        words = isTestOfDocs ? [Flags.Prefix + "test"] : words;
        var tool = host.Choose(words);
        var flags = new Flags(tool, host);
        var line = new CommandLine(words, flags);
        if (tool.Faults.Count == 0 && TemplateSettings.Find(line, flags))
            line = new(words, flags);

        // A tool may silence its own runs, but not what the user asks sprk to tell about it.
        var isAskedOfSprk =
            line.Has("dry-run") || (line.Actions.Count > 0 && line.Actions.TrueForAll(use => use.BuiltIn is not null));
        (reporter.Command, reporter.Level, reporter.Forced) = (
            host.Command,
            tool.Show == MessageLevel.Off && isAskedOfSprk ? MessageLevel.Errors : tool.Show,
            line.Show
        );
        using var run = new Run(tool, host, world, reporter, line) { PrintsFailuresOnly = isTestOfDocs };
        if (line.Uses.Exists(use => use is { BuiltIn.Word: "help", Flag: Flags.Prefix + "help" }))
            return Print(world, new PageView(world.Output.Width, world.Output.HasColour).Show(BuiltInPage.Of(flags, host)));

        var showsPage = line.Has("help") || (line.Fault is null && line.Actions.Count == 0);
        var needsTool = showsPage || line.Actions.Exists(use => use.BuiltIn?.NeedsTool != false);
        if (line.Has("trust") && line.Fault is null && !line.Has("help"))
            host.RequireTrust(run, tool);
        if (tool.Faults.Count > 0 && (needsTool || (line.Fault is not null && line.Actions.Count == 0)))
            throw new SprkException(tool.Faults);
        if (needsTool && tool.Sections.Exists(section => section.Document.Warning is not null))
            tool.Sections.Select(section => section.Document.Warning).OfType<Fault>().Distinct().ToList().ForEach(reporter.Show);
        if (showsPage)
            return Print(world, run.Page(tool));
        return line.Fault is { } wrong ? throw new SprkException(wrong) : Stages.Perform(run);
    }

    private static int Print(RunEnvironment world, string page)
    {
        world.Output.Write(page);
        return 0;
    }

    private static void Quietly(Action write)
    {
        try
        {
            write();
        }
        catch (Exception lost) when (lost is IOException or ObjectDisposedException or NotSupportedException)
        {
            // With the streams broken there is no one left to tell; the exit status still does.
        }
    }
}
