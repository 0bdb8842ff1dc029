using Sprk.Diagnostics;
using Sprk.Platform;

namespace Sprk.Commands;

/// <summary>Runs a program to its end.</summary>
internal static class Child
{
    /// <summary>Returns its exit status. A signal or cancellation reaches it once, and it is still waited for.</summary>
    public static int Run(Launch launch, Interruption interruption, Action? whenStarted = null)
    {
        var program = Find(launch);
        interruption.Token.ThrowIfCancellationRequested();
        var tree = launch.Tree ?? interruption.Commands;
        using var process = tree.Start(program, launch);
        whenStarted?.Invoke();
        var output = Relay.Start(process.Output, launch.Output);
        var error = Relay.Start(process.Error, launch.Error);
        var status = process.Wait(interruption);
        var pipesWillClose = process.HasLeftNothing;
        output?.Finish(toEnd: launch.ReadsToEnd || pipesWillClose, interruption.Token);
        error?.Finish(toEnd: pipesWillClose, interruption.Token);
        launch.Input?.ThrowIfBroken();
        return status;
    }

    /// <summary>Runs a program with the given input or none, and returns what it wrote.</summary>
    public static (int Status, string Output, string Error) Capture(Launch launch, Interruption interruption, byte[]? input = null)
    {
        var output = new MemoryStream();
        var error = new MemoryStream();
        using var feed = new InputFeed(new MemoryStream(input ?? []));
        var status = Run(launch with { Input = feed, Output = output, Error = error }, interruption);
        return (status, StrayBytes.Decode(output.ToArray()), StrayBytes.Decode(error.ToArray()));
    }

    /// <summary>Starts a program that may outlive sprk. Returns false if it fails within the time.</summary>
    public static bool Start(Launch launch, TimeSpan timeToFail) => ChildProcess.StartDetached(Find(launch), launch, timeToFail);

    private static string Find(Launch launch)
    {
        if (!Directory.Exists(launch.Folder))
            throw new SprkException(Codes.MissingFile, $"there is no folder '{launch.Folder}' to run '{launch.Words[0]}' in");
        if (launch.Words.Exists(word => word.Contains('\0')))
            throw new SprkException(Codes.BadValue, "a command's word cannot hold a NUL character");
        if (launch.Locate() is { } program)
            return program;
        var name = launch.Words[0];
        var hint = Conventions.Current.HintForMissing(name);
        throw new SprkException(new Fault(Codes.CommandFailed, $"the program '{name}' was not found", Hint: hint) { Status = 127 });
    }
}
