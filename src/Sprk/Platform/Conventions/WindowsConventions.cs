namespace Sprk.Platform;

internal sealed class WindowsConventions : Conventions
{
    private const string UseUtf8 = "[Console]::InputEncoding = [Console]::OutputEncoding = [Text.UTF8Encoding]::new($false); ";

    public override string Name => "windows";

    public override bool UsuallyIgnoresCase => true;

    public override bool KeepsFolderAsTyped => true;

    public override StringComparer VariableComparer => StringComparer.OrdinalIgnoreCase;

    public override string[] ProgramEndings => [".exe", ".com", ".cmd", ".bat", ""];

    public override string ConfigFolderVariable => "APPDATA";

    public override string StateFolderVariable => "LOCALAPPDATA";

    protected override ClipboardProgram OwnClipboard =>
        new(PowerShell("Set-Clipboard ([Console]::In.ReadToEnd())"), PowerShell("[Console]::Write((Get-Clipboard -Raw))"));

    public override string? FaultOfName(string name) => WindowsNames.FaultOf(name);

    public override IEnumerable<string> ProgramFolders(Dictionary<string, string> variables)
    {
        // Many a PATH ends with a semicolon, which does not mean the current folder here.
        var entries = variables.GetValueOrDefault("PATH", "").Replace("\"", "").Split(';', StringSplitOptions.RemoveEmptyEntries);
        foreach (var entry in entries)
            yield return entry;
        if (GitForWindows.FindTools(entries, variables) is { } tools)
            yield return tools;
    }

    public override string? HintForMissing(string program) =>
        program.ToLowerInvariant() switch
        {
            "sh" or "bash" => "install Git for Windows, which brings it; or choose another shell, as with @shell powershell",
            "pwsh" => "install PowerShell 7; or use powershell, which comes with Windows",
            "echo" or "dir" or "copy" or "del" or "type" or "mkdir" or "rmdir" or "move" or "start" =>
                $"it is a part of cmd; write cmd /c {program}",
            _ => null,
        };

    // Beside npm.cmd there is a shell script called npm, which Windows cannot start.
    public override bool CanRun(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".exe" or ".com" or ".cmd" or ".bat" && !StartsWsl(path);

    // A path such as /bin/bash means nothing here, but the same program may well be on the PATH.
    public override string InterpreterFor(string named) => named.StartsWith('/') ? Path.GetFileName(named) : named;

    public override List<string> BrowserCommand(string url, Dictionary<string, string> variables) =>
        ["rundll32", "url.dll,FileProtocolHandler", url];

    // That bash runs in Linux, which has neither the command's variables nor its paths.
    private static bool StartsWsl(string path)
    {
        var isBash = Path.GetFileName(path).Equals("bash.exe", StringComparison.OrdinalIgnoreCase);
        var folder = Path.GetFileName(Path.GetDirectoryName(path));
        return isBash && folder?.ToLowerInvariant() is "system32" or "sysnative" or "windowsapps";
    }

    private static string[] PowerShell(string command) => ["powershell", "-NoProfile", "-Command", UseUtf8 + command];
}
