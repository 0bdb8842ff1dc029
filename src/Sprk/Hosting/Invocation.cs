using Sprk.Arguments;
using Sprk.BuiltIns;
using Sprk.Diagnostics;
using Sprk.Help;
using Sprk.Loading;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Surroundings;

namespace Sprk.Hosting;

/// <summary>Makes what a host gives one invocation.</summary>
internal delegate HostServices HostFactory(RunEnvironment environment, Reporter reporter);

/// <summary>One command line, from its words to an exit status.</summary>
internal static class Invocation
{
    private const int StackBytes = 16 << 20;

    public static Task<int> Start(
        IEnumerable<string> args,
        RunContext? context,
        HostFactory hostFor,
        CancellationToken cancellation
    )
    {
        List<string> words = args is string[] given ? [.. given.AsSpan()] : [.. args];
        if (context is null && !cancellation.CanBeCanceled)
            return Task.FromResult(Execute(words, context, hostFor, cancellation));

        // The engine blocks, so a caller who may run several at once, or cancel one, gets a thread for each.
        var done = new TaskCompletionSource<int>(TaskCreationOptions.RunContinuationsAsynchronously);
        new Thread(Work, StackBytes) { IsBackground = true }.Start();
        return done.Task;

        void Work()
        {
            try
            {
                done.SetResult(Execute(words, context, hostFor, cancellation));
            }
            catch (Exception unreported)
            {
                // A caller's stream can throw while a failure is shown. Uncaught on this thread, that would end the process.
                done.SetException(unreported);
            }
        }
    }

    private static int Execute(List<string> words, RunContext? context, HostFactory hostFor, CancellationToken cancellation)
    {
        using var environment = new RunEnvironment(context, cancellation);
        return Execute(context is null ? GivenBytes.OfWords(words) : words, environment, hostFor);
    }

    /// <summary>Runs a command line, or one turn of it under <c>--watch</c>. A failure is reported, not thrown.</summary>
    public static int Execute(List<string> words, RunEnvironment environment, HostFactory hostFor)
    {
        var reporter = new Reporter(environment);
        HostServices? host = null;
        try
        {
            host = hostFor(environment, reporter);
            var status = Dispatch(words, host, reporter, hostFor);
            environment.Output.Flush();
            return status;
        }
        catch (Exception failure)
        {
            Failures.IgnoreStreamErrors(environment.Output.Flush);
            return Failures.Report(failure, environment, reporter);
        }
        finally
        {
            host?.Resolver.Close();
        }
    }

    private static int Dispatch(List<string> words, HostServices host, Reporter reporter, HostFactory hostFor)
    {
        // Choosing the tool takes words out, and each turn of a watch chooses anew.
        var given = words[..];
        reporter.Command = host.Hooks.Command;
        if (ShellRequest.Answer(words, host, reporter) is { } answered)
            return answered;

        // The Python sprk ran its own tests for this word.
        var isTestOfDocs = words is ["SPRK_TEST_DOCS"];
        if (isTestOfDocs)
            words = [Flags.Prefix + "test"];
        var tool = host.Resolver.Choose(words);
        var flags = new Flags(tool, host.BuiltIns);
        var line = ReadLine(words, flags);
        if (tool.Faults.Count == 0 && TemplateSettings.Find(line, flags))
            line = ReadLine(words, flags);
        SetUp(reporter, tool, line, host.Hooks);
        if (line.Fault is not null)
            CommandHints.Add(line, flags, host, reporter);
        if (line.Options.Watches && WatchLoop.Starts(line, tool, host.Hooks.Environment))
            return new WatchLoop(given, hostFor, host.Hooks, reporter).Run(tool, line.Options);

        var output = host.Hooks.Environment.Output;
        if (line.Uses.Exists(use => use is { BuiltIn.Kind: BuiltInKind.Help, Flag: Flags.Prefix + "help" }))
        {
            output.Write(new PageView(output.Width, output.HasColour).Show(BuiltInPage.Of(flags)));
            return 0;
        }

        if (line.Options.AsksToTrust && line.Fault is null && !line.Options.WantsHelp)
            host.Hooks.RequireTrust(tool, line.Options);
        var showsPage = line.Options.WantsHelp || (line.Fault is null && line.Actions.Count == 0);
        ReportFaultsOf(tool, line, showsPage, reporter);
        line.Modules?.Broken?.RequireTool();
        if (showsPage)
        {
            output.Write(new HelpOption(flags, host.Hooks, reporter).TextFor(line));
            return 0;
        }

        if (line.Fault is { } wrong)
            throw new SprkException(wrong);
        var request = isTestOfDocs ? new(line.Uses, line.Options with { PrintsFailuresOnly = true }) : line.Request;
        using var run = new Run(tool, request, host.Hooks, reporter);
        return Stages.Perform(run);
    }

    private static CommandLine ReadLine(List<string> words, Flags flags)
    {
        var line = new CommandLine(words, flags);
        DefaultLine.AddTo(line, flags);
        return line;
    }

    private static void SetUp(Reporter reporter, Tool tool, CommandLine line, RunHooks hooks)
    {
        // A tool may silence its own runs, but not what the user asks sprk to tell about it.
        var hasOnlyBuiltIns = line.Actions.Count > 0 && line.Actions.TrueForAll(use => use.BuiltIn is not null);
        var isAskedOfSprk = line.Options.IsDryRun || hasOnlyBuiltIns;
        reporter.Command = hooks.Command;
        reporter.Level = tool.Show == MessageLevel.Off && isAskedOfSprk ? MessageLevel.Errors : tool.Show;
        reporter.Forced = line.Options.Show;
    }

    // A built-in such as --undo works even while the Sprkfile is broken.
    private static void ReportFaultsOf(Tool tool, CommandLine line, bool showsPage, Reporter reporter)
    {
        var needsTool = showsPage || line.Actions.Exists(use => use.BuiltIn?.NeedsTool != false);
        var mayNameUnloadedOption = line.Fault is not null && line.Actions.Count == 0;
        if (tool.Faults.Count > 0 && (needsTool || mayNameUnloadedOption))
            throw new SprkException(tool.Faults);
        if (needsTool && tool.Sections.Exists(section => section.Document.Warning is not null))
            tool.Sections.Select(section => section.Document.Warning).OfType<Fault>().Distinct().ToList().ForEach(reporter.Show);
    }
}
