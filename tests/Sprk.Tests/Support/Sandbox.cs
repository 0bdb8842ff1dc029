using System.Diagnostics;

namespace Sprk.Tests.Support;

internal sealed record Outcome(int Status, string Output, string Error);

/// <summary>
/// An empty folder to work in, with a home, a configuration and a journal of its own, and the binary on its PATH as
/// <c>sprk</c>.
/// </summary>
internal sealed class Sandbox : IDisposable
{
    /// <summary>05 March 2024, 14:07:09 UTC.</summary>
    public const string Epoch = "1709647629";

    // A signal that is ignored for the tests, as under nohup, would be ignored by every command. Only GNU's env can undo that.
    public static readonly string Bash = OperatingSystem.IsLinux() ? "env --default-signal=HUP,INT,QUIT bash" : "bash";

    public Sandbox()
    {
        Directory.CreateDirectory(Work);
        Directory.CreateDirectory(Home);
        File.CreateSymbolicLink(Path.Join(Directory.CreateDirectory(Path.Join(Top, "bin")).FullName, "sprk"), Repository.Binary);
        File.SetUnixFileMode(
            Write("../bin/browser", "#!/bin/sh\nprintf '%s\\n' \"$1\" >> \"$HOME/opened\"\n"),
            (UnixFileMode)0b111_101_101
        );
        Write("../home/.gitconfig", "[user]\n\tname = Tests\n\temail = tests@example.com\n[init]\n\tdefaultBranch = main\n");
        Variables = new()
        {
            ["PATH"] = Path.Join(Top, "bin") + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH"),
            ["HOME"] = Home,
            ["XDG_CONFIG_HOME"] = Path.Join(Home, "config"),
            ["XDG_STATE_HOME"] = Path.Join(Home, "state"),
            ["BROWSER"] = Path.Join(Top, "bin", "browser"),
            ["SPRK_TRUST"] = "1",
            ["SOURCE_DATE_EPOCH"] = Epoch,
            ["TZ"] = "UTC",
            ["LC_ALL"] = "C.UTF-8",
            ["DOTNET_ROOT"] = Path.GetFullPath("../../..", System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory()),
            ["DOTNET_EnableDiagnostics"] = "0",
        };

        // CI names a folder here, and then looks in it for what was left behind.
        if (Environment.GetEnvironmentVariable("TMPDIR") is { Length: > 0 } temporary)
            Variables["TMPDIR"] = temporary;

        // CI runs the safety tests a second time with this set.
        if (Environment.GetEnvironmentVariable("SPRK_PLATFORM") is { Length: > 0 } platform)
            Variables["SPRK_PLATFORM"] = platform;
    }

    public string Top { get; } = Files.FileSystem.Real(Directory.CreateTempSubdirectory("sprk-test-").FullName);

    public string Work => Path.Join(Top, "work");

    public string Home => Path.Join(Top, "home");

    /// <summary>The whole environment of the commands that it runs.</summary>
    public Dictionary<string, string> Variables { get; }

    /// <summary>Whether <see cref="Shell"/> reads each CRLF in a command's output as LF.</summary>
    public bool IgnoresCarriageReturns { get; init; }

    public string PathOf(string relative) => Path.GetFullPath(relative, Work);

    public string Write(string relative, string text) => Write(relative, Encoding.UTF8.GetBytes(text));

    public string Write(string relative, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(relative)));
        File.WriteAllBytes(PathOf(relative), bytes);
        return PathOf(relative);
    }

    public string Read(string relative) => File.ReadAllText(PathOf(relative));

    /// <summary>How to start a bash script in the work folder, with this sandbox's variables and no others.</summary>
    public ProcessStartInfo StartInfo(string script, params string[] args)
    {
        var start = new ProcessStartInfo("bash", ["-c", script, "bash", .. args]) { WorkingDirectory = Work };
        start.Environment.Clear();
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;
        return start;
    }

    /// <summary>Runs a command with bash, in the work folder, with no terminal and no input.</summary>
    public Outcome Shell(string command, int seconds = 120)
    {
        // Files, not pipes: what a command leaves running would keep a pipe open.
        var streams = Path.Join(Top, $"streams-{Guid.NewGuid():N}");
        var start = StartInfo($"exec </dev/null >\"$1.out\" 2>\"$1.err\"; exec {Bash} -c \"$2\"", streams, command);
        using var shell = System.Diagnostics.Process.Start(start);
        if (!shell.WaitForExit(TimeSpan.FromSeconds(seconds)))
        {
            shell.Kill(entireProcessTree: true);
            Assert.Fail($"No end after {seconds} s: {command}");
        }

        return new(shell.ExitCode, ReadStream(streams + ".out"), ReadStream(streams + ".err"));
    }

    /// <summary>As <see cref="Shell"/>, for a command that must succeed; returns its output.</summary>
    public string Succeed(string command, int seconds = 120)
    {
        var outcome = Shell(command, seconds);
        Assert.True(outcome.Status == 0, $"$ {command}\nexit status {outcome.Status}\n{outcome.Output}{outcome.Error}");
        return outcome.Output;
    }

    /// <summary>Runs the toolbox in this process, which is much quicker than starting the binary.</summary>
    public Outcome Sprk(params string[] args) => InProcess(context => new Toolbox("sprk").RunAsync(args, context));

    /// <summary>
    /// Runs anything that takes a context in this sandbox. The hook sees each file operation, by kind and path, and may throw.
    /// </summary>
    public Outcome InProcess(
        Func<RunContext, Task<int>> run,
        string folder = ".",
        Action<string, string> beforeDiskOperation = null
    )
    {
        MemoryStream output = new(),
            error = new();
        var context = new RunContext
        {
            Folder = PathOf(folder),
            Output = output,
            Error = error,
            BeforeDiskOperation = beforeDiskOperation,
        };
        foreach (var (name, value) in Variables)
            context.Environment[name] = value;
        return new(
            run(context).GetAwaiter().GetResult(),
            Encoding.UTF8.GetString(output.ToArray()),
            Encoding.UTF8.GetString(error.ToArray())
        );
    }

    /// <summary>Throws if the folder cannot be removed, as when the test left a process that still writes there.</summary>
    public void Dispose() => new Files.Disk().Delete(Top);

    private string ReadStream(string path)
    {
        var text = Encoding.UTF8.GetString(File.ReadAllBytes(path));
        return IgnoresCarriageReturns ? text.Replace("\r\n", "\n", StringComparison.Ordinal) : text;
    }
}
