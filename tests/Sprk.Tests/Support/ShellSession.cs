using System.Globalization;

namespace Sprk.Tests.Support;

/// <summary>One bash that takes command after command, so that its folder, its variables and <c>$?</c> carry over.</summary>
internal sealed class ShellSession : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private readonly System.Diagnostics.Process shell;

    // Both streams go to the end of this one file, which keeps them in the order that a screen would show.
    private readonly string screen;
    private int bytesSeen;

    public ShellSession(Sandbox sandbox)
    {
        screen = sandbox.Write("../screen", "");
        Folder = sandbox.Work;
        var start = sandbox.StartInfo($"exec {Sandbox.Bash} -s");
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        shell = System.Diagnostics.Process.Start(start);
    }

    /// <summary>Where the last command left the shell.</summary>
    public string Folder { get; private set; }

    public (int Status, string Output) Run(string command)
    {
        shell.StandardInput.WriteLine(
            $"eval {Quote(command)} </dev/null >>{Quote(screen)} 2>&1; last_status=$?; "
                + "echo \"$last_status $PWD\"; (exit $last_status)"
        );
        var reply = shell.StandardOutput.ReadLineAsync();
        Assert.True(reply.Wait(Patience), $"No end after {Patience.TotalMinutes} minutes: {command}");
        Assert.True(reply.Result is not null, $"This would close the reader's shell: {command}");
        var statusAndFolder = reply.Result.Split(' ', 2);
        Folder = statusAndFolder[1];

        var bytes = File.ReadAllBytes(screen);
        var output = Encoding.UTF8.GetString(bytes.AsSpan(bytesSeen));
        bytesSeen = bytes.Length;
        return (int.Parse(statusAndFolder[0], CultureInfo.InvariantCulture), output);
    }

    public void MoveTo(string folder) => Assert.Equal(0, Run($"cd {Quote(folder)}").Status);

    public void Dispose()
    {
        shell.Kill(entireProcessTree: true);
        shell.WaitForExit();
        shell.Dispose();
    }

    private static string Quote(string text) => $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
