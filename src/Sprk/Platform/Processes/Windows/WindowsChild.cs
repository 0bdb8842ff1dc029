using System.Diagnostics;
using Microsoft.Win32.SafeHandles;
using Sprk.Diagnostics;

namespace Sprk.Platform;

/// <summary>A command on Windows.</summary>
internal sealed class WindowsChild(string program, Launch launch) : ChildProcess
{
    private const string SpecialToCmd = "&|<>^%!\"\r\n";

    private readonly System.Diagnostics.Process process = System.Diagnostics.Process.Start(Describe(program, launch))!;

    public SafeProcessHandle Handle => process.SafeHandle;

    public override Stream? Output => launch.Output is null ? null : process.StandardOutput.BaseStream;

    public override Stream? Error => launch.Error is null ? null : process.StandardError.BaseStream;

    public static bool Detach(string program, Launch launch, TimeSpan timeToFail)
    {
        using var process = System.Diagnostics.Process.Start(Describe(program, launch))!;
        return !process.WaitForExit(timeToFail) || process.ExitCode == 0;
    }

    public override int Wait(Interruption interruption)
    {
        using var ended = new CancellationTokenSource();
        if (launch.HasNoInput)
            process.StandardInput.Close();
        else
            launch.Input?.PumpInto(process.StandardInput.BaseStream, ended.Token);
        using (interruption.Token.Register(() => KillUnlessCtrlC(interruption.Signal)))
            process.WaitForExit();
        interruption.EndCommandsIfAsked();
        ended.Cancel();
        return process.ExitCode;
    }

    public override void Dispose()
    {
        process.Dispose();
        base.Dispose();
    }

    // The console sends Ctrl-C to the child itself.
    private void KillUnlessCtrlC(int signal)
    {
        if (signal != Posix.Interrupt)
            process.Kill(entireProcessTree: true);
    }

    private static ProcessStartInfo Describe(string program, Launch launch)
    {
        // Windows hands a batch file's arguments to cmd.
        var isBatchFile = Path.GetExtension(program).ToLowerInvariant() is ".cmd" or ".bat";
        if (isBatchFile && launch.Words.Skip(1).Any(word => word.Any(SpecialToCmd.Contains)))
            throw new SprkException(
                Codes.BadValue,
                $"'{launch.Words[0]}' is a batch file, and cmd would read a word of this command as code"
            );
        var start = new ProcessStartInfo(program, launch.Words.Skip(1))
        {
            WorkingDirectory = launch.Folder,
            RedirectStandardInput = launch.Input is not null || launch.HasNoInput,
            RedirectStandardOutput = launch.Output is not null,
            RedirectStandardError = launch.Error is not null,
        };
        start.Environment.Clear();
        foreach (var (name, value) in launch.Environment)
            start.Environment[name] = value;
        return start;
    }
}
