using System.Runtime.InteropServices;

namespace Sprk.Platform;

/// <summary>The commands that copy to the clipboard from standard input, and paste from it to standard output.</summary>
internal sealed record ClipboardProgram(string[] Copy, string[] Paste);

/// <summary>How a system names things, and which programs it brings. The defaults are those of Unix.</summary>
internal abstract class Conventions
{
    public static Conventions Current => field ??= Choose();

    /// <summary>The machine's kind of processor, by one name on every system.</summary>
    public static string Processor =>
        RuntimeInformation.OSArchitecture switch
        {
            Architecture.X64 => "x86_64",
            Architecture.Arm64 => "aarch64",
            var other => other.ToString().ToLowerInvariant(),
        };

    /// <summary>The system's name, as a Sprkfile sees it.</summary>
    public abstract string Name { get; }

    /// <summary>Whether the system's usual file system ignores letter case. This is for a disk that cannot be asked.</summary>
    public abstract bool UsuallyIgnoresCase { get; }

    /// <summary>Whether the current folder is spelt as the user typed it, and may lead through links.</summary>
    public virtual bool KeepsFolderAsTyped => false;

    /// <summary>Compares the names of environment variables. Null is the exact comparison.</summary>
    public virtual StringComparer? VariableComparer => null;

    /// <summary>The program that runs shell commands.</summary>
    public virtual string Shell => "sh";

    /// <summary>What may be added to a program's name to find its file, in the order to try.</summary>
    public virtual string[] ProgramEndings => [""];

    /// <summary>The variable that names the system's own folder for settings, if it has one.</summary>
    public virtual string? ConfigFolderVariable => null;

    /// <summary>The variable that names the system's own folder for state, if it has one.</summary>
    public virtual string? StateFolderVariable => null;

    /// <summary>The clipboard program that comes with the system, if there is one.</summary>
    protected virtual ClipboardProgram? OwnClipboard => null;

    /// <summary>Whether a path starts with <c>~/</c>, or with the same in the system's own separator.</summary>
    public static bool IsUnderHome(string path) =>
        path is ['~', var next, ..] && (next == '/' || next == Path.DirectorySeparatorChar);

    /// <summary>Why no file can have a name, in words that can follow "because"; or null if one can.</summary>
    public virtual string? FaultOfName(string name) => null;

    /// <summary>Where to look for a program, in order. An empty name is the folder that the command runs in.</summary>
    public virtual IEnumerable<string> ProgramFolders(Dictionary<string, string> variables) =>
        (variables.TryGetValue("PATH", out var given) ? given : "/usr/local/bin:/usr/bin:/bin").Split(Path.PathSeparator);

    /// <summary>What to do about a program that was not found, if the system has an answer.</summary>
    public virtual string? HintForMissing(string program) => null;

    /// <summary>Whether a file that was found on the PATH may be run.</summary>
    public virtual bool CanRun(string path) => Posix.CanRun(path);

    /// <summary>The program to start for the one that a <c>#!</c> line names.</summary>
    public virtual string InterpreterFor(string named) => named;

    /// <summary>The command that opens a page in the default browser.</summary>
    public abstract List<string> BrowserCommand(string url, Dictionary<string, string> variables);

    /// <summary>The programs that could reach the clipboard if they are installed, best first.</summary>
    public List<ClipboardProgram> ClipboardPrograms(Func<string, string?> variable)
    {
        List<ClipboardProgram> programs = [];
        if (OwnClipboard is { } own)
            programs.Add(own);
        if (variable("WAYLAND_DISPLAY") is not null)
            programs.Add(new(["wl-copy"], ["wl-paste", "--no-newline"]));
        if (variable("DISPLAY") is not null)
        {
            programs.Add(new(["xclip", "-selection", "clipboard"], ["xclip", "-selection", "clipboard", "-out"]));
            programs.Add(new(["xsel", "--clipboard", "--input"], ["xsel", "--clipboard", "--output"]));
        }

        return programs;
    }

    private static Conventions Choose()
    {
        if (OperatingSystem.IsWindows())
            return new WindowsConventions();
        return OperatingSystem.IsMacOS() ? new MacConventions() : new LinuxConventions();
    }
}
