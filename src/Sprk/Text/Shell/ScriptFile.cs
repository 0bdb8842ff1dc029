namespace Sprk.Text;

/// <summary>A script as the file that its interpreter can read.</summary>
/// <param name="Name">The file's name, by which some programs choose a language.</param>
/// <param name="Text">What it holds, to be saved as UTF-8.</param>
internal sealed record ScriptFile(string Name, string Text)
{
    /// <summary>Whether the interpreter runs a file only after certain flags.</summary>
    public bool NeedsFlags { get; private init; }

    public static ScriptFile For(List<string> interpreter, string text) =>
        ShellProgram.NameIn(interpreter) switch
        {
            "pwsh" => new("script.ps1", PowerShellStatus.ForFile(text)),

            // Without a byte-order mark, Windows PowerShell reads the file in a legacy code page.
            "powershell" => new("script.ps1", '\uFEFF' + PowerShellStatus.ForFile(text)) { NeedsFlags = true },
            "cmd" => new("script.cmd", ForCmd(text)) { NeedsFlags = true },
            "dotnet" => new("script.cs", text),
            "go" => new("script.go", text),
            _ => new("script", text),
        };

    private static string ForCmd(string text)
    {
        // cmd reads a file in the console's code page, and would take a #! line for a command.
        var codePage = Ascii.IsValid(text) ? "" : "@\"%SystemRoot%\\System32\\chcp.com\" 65001 >nul <nul\n";
        var comment = text.StartsWith("#!", StringComparison.Ordinal) ? "@rem " : "";

        // It can miss a label in a file that has LF endings.
        return (codePage + comment + text).Replace("\n", "\r\n");
    }
}
