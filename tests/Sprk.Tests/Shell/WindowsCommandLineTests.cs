using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Tests.Shell;

/// <summary>What Wine cannot show, because its cmd and PowerShell are not Microsoft's own.</summary>
public sealed class WindowsCommandLineTests
{
    [Fact]
    public void A_percent_sign_reaches_a_batch_file_only_through_a_variable() =>
        Assert.EndsWith(
            """ /d /e:on /v:off /s /c ""npm.cmd" "100%SPRK_PERCENT%" "%SPRK_PERCENT%OS%SPRK_PERCENT%" plain" """.TrimEnd(),
            WindowsCommandLine.For("npm.cmd", ["npm", "100%", "%OS%", "plain"]).Text,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_script_for_cmd_has_CRLF_and_asks_for_UTF8_only_if_it_needs_that()
    {
        Assert.Equal("echo a\r\necho b\r\n", ScriptFile.For(["cmd"], "echo a\necho b\n").Text);
        var accented = ScriptFile.For(["CMD.exe"], "echo é\n").Text;
        Assert.EndsWith("chcp.com\" 65001 >nul <nul\r\necho é\r\n", accented, StringComparison.Ordinal);
    }

    [Fact]
    public void Windows_PowerShell_gets_a_byte_order_mark_and_leave_to_run_the_file()
    {
        Assert.Equal('\uFEFF', ScriptFile.For(["powershell"], "'é'").Text[0]);
        Assert.Equal(
            ["powershell", "-NoProfile", "-ExecutionPolicy", "Bypass", "-File", "a.ps1", "b"],
            new ShellProgram(["powershell"]).ForFile("a.ps1", ["b"])
        );
        Assert.DoesNotContain("Bypass", new ShellProgram(["powershell", "-ep", "AllSigned"]).ForFile("a.ps1", []));
    }
}
