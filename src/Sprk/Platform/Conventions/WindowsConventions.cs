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

    public override bool CanRun(string path) => true;

    // A path such as /bin/bash means nothing here, but the same program may well be on the PATH.
    public override string InterpreterFor(string named) => named.StartsWith('/') ? Path.GetFileName(named) : named;

    public override List<string> BrowserCommand(string url, Dictionary<string, string> variables) =>
        ["rundll32", "url.dll,FileProtocolHandler", url];

    private static string[] PowerShell(string command) => ["powershell", "-NoProfile", "-Command", UseUtf8 + command];
}
