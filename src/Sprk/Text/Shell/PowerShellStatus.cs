namespace Sprk.Text;

/// <summary>
/// Makes PowerShell code that ends with a failed program end with that program's exit status. By itself, PowerShell would end a
/// file with 0 and a line with 1.
/// </summary>
internal static class PowerShellStatus
{
    private const string PassOn = "if ((Test-Path variable:LASTEXITCODE) -and $LASTEXITCODE) { exit $LASTEXITCODE }";

    // A line that ends with a failed cmdlet keeps the 1 that PowerShell gives it.
    public static string ForLine(string code) => WithEnding(code, $"if (-not $?) {{ {PassOn}; exit 1 }}");

    public static string ForFile(string code) => WithEnding(code, $"if (-not $?) {{ {PassOn} }}");

    private static string WithEnding(string code, string ending)
    {
        var looksAtStatus = code.Contains("LASTEXITCODE", StringComparison.OrdinalIgnoreCase) || code.Contains("$?");
        var hasNamedBlock = code.Split('\n').Any(StartsNamedBlock);
        return looksAtStatus || hasNamedBlock ? code : $"{code}\n\n{ending}";
    }

    // No statement may follow such a block.
    private static bool StartsNamedBlock(string line) =>
        line.Split('{')[0].Trim().ToLowerInvariant() is "begin" or "process" or "end" or "clean";
}
