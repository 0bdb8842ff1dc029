using System.IO.Pipes;
using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Commands;

/// <summary>Runs a program to its end.</summary>
internal static class Child
{
    /// <summary>Returns its exit status. A signal or cancellation reaches it once, and it is still waited for.</summary>
    public static int Run(Launch launch, Interruption interruption)
    {
        var program = Find(launch);
        interruption.Token.ThrowIfCancellationRequested();
        var status = OperatingSystem.IsWindows()
            ? RunOnWindows(program, launch, interruption)
            : RunOnPosix(program, launch, interruption);
        launch.Input?.ThrowIfBroken();
        return status;
    }

    /// <summary>Runs a program with no input, and returns what it wrote.</summary>
    public static (int Status, string Output, string Error) Capture(Launch launch, Interruption interruption, byte[]? input = null)
    {
        MemoryStream output = new(),
            error = new();
        using var feed = new InputFeed(new MemoryStream(input ?? []));
        var status = Run(launch with { Input = feed, Output = output, Error = error }, interruption);
        return (status, StrayBytes.Decode(output.ToArray()), StrayBytes.Decode(error.ToArray()));
    }

    /// <summary>Starts a program that may outlive sprk, and returns whether it has not failed within a moment.</summary>
    public static bool Start(Launch launch, TimeSpan moment)
    {
        var program = Find(launch);
        if (OperatingSystem.IsWindows())
        {
            using var process = System.Diagnostics.Process.Start(Describe(program, launch))!;
            return !process.WaitForExit(moment) || process.ExitCode == 0;
        }

        var id = Posix.Spawn(program, launch with { IsDetached = true }, [Posix.Nowhere, Posix.Nowhere, Posix.Nowhere]);
        var status = 0;
        var waiter = new Thread(() => status = Posix.Wait(id)) { IsBackground = true };
        waiter.Start();
        return !waiter.Join(moment) || status == 0;
    }

    private static string Find(Launch launch)
    {
        if (!Directory.Exists(launch.Folder))
            throw new SprkException(Codes.MissingFile, $"there is no folder '{launch.Folder}' to run '{launch.Words[0]}' in");
        if (launch.Words.Exists(word => word.Contains('\0')))
            throw new SprkException(Codes.BadValue, "a command's word cannot hold a NUL character");
        return launch.Locate()
            ?? throw new SprkException(
                new Fault(Codes.CommandFailed, $"the program '{launch.Words[0]}' was not found") { Status = 127 }
            );
    }

    private static int RunOnPosix(string program, Launch launch, Interruption interruption)
    {
        var output = launch.Output is null ? null : new AnonymousPipeServerStream(PipeDirection.In);
        var error = launch.Error is null ? null : new AnonymousPipeServerStream(PipeDirection.In);
        static int EndOf(AnonymousPipeServerStream? pipe) =>
            pipe is null ? Posix.Inherited : (int)pipe.ClientSafePipeHandle.DangerousGetHandle();
        var tree = launch.Tree ?? interruption.Commands;
        Relay?[] relays;
        int id;
        try
        {
            id = tree.Spawn(program, launch, [launch.Input?.Descriptor ?? Posix.Inherited, EndOf(output), EndOf(error)]);
        }
        finally
        {
            output?.ClientSafePipeHandle.Dispose();
            error?.ClientSafePipeHandle.Dispose();
            relays = [Relay.Start(output, launch.Output), Relay.Start(error, launch.Error)];
        }

        int status;
        using (var witness = interruption.IsListening ? new GroupSignalProbe(launch) : null)
        using (interruption.Forward(signal => _ = Posix.kill(id, signal), witness))
        {
            if (witness is not null && !Posix.EndsWithin(id, GroupSignalProbe.StartAfterMilliseconds))
                witness.Start();
            status = Posix.Wait(id);
            tree.Forget(id);
        }

        interruption.EndCommandsIfAsked();
        Array.ForEach(relays, relay => relay?.Finish(launch.ReadsToEnd && relay == relays[0], interruption.Token));
        return status;
    }

    private static int RunOnWindows(string program, Launch launch, Interruption interruption)
    {
        using var process = System.Diagnostics.Process.Start(Describe(program, launch))!;
        (launch.Tree ?? interruption.Commands).Adopt(process.SafeHandle);
        using var ended = new CancellationTokenSource();
        Relay?[] relays =
        [
            Relay.Start(launch.Output is null ? null : process.StandardOutput.BaseStream, launch.Output),
            Relay.Start(launch.Error is null ? null : process.StandardError.BaseStream, launch.Error),
        ];
        launch.Input?.PumpInto(process.StandardInput.BaseStream, ended.Token);

        // The console sends Ctrl-C to the child itself.
        using (
            interruption.Token.Register(() =>
            {
                if (interruption.Signal != Posix.Interrupt)
                    process.Kill(entireProcessTree: true);
            })
        )
            process.WaitForExit();
        interruption.EndCommandsIfAsked();
        ended.Cancel();
        Array.ForEach(relays, relay => relay?.Finish(launch.ReadsToEnd, interruption.Token));
        return process.ExitCode;
    }

    private static System.Diagnostics.ProcessStartInfo Describe(string program, Launch launch)
    {
        // Windows hands a batch file's arguments to cmd, which would read these as code.
        if (
            Path.GetExtension(program).ToLowerInvariant() is ".cmd" or ".bat"
            && launch.Words.Skip(1).Any(word => word.Any("&|<>^%!\"\r\n".Contains))
        )
            throw new SprkException(
                Codes.BadValue,
                $"'{launch.Words[0]}' is a batch file, and cmd would read a word of this command as code"
            );
        var start = new System.Diagnostics.ProcessStartInfo(program, launch.Words.Skip(1))
        {
            WorkingDirectory = launch.Folder,
            RedirectStandardInput = launch.Input is not null,
            RedirectStandardOutput = launch.Output is not null,
            RedirectStandardError = launch.Error is not null,
        };
        start.Environment.Clear();
        foreach (var (name, value) in launch.Environment)
            start.Environment[name] = value;
        return start;
    }
}
