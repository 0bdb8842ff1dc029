using System.Text.RegularExpressions;

namespace Sprk.Tests.Support;

/// <summary>The Windows build, in the prefix that .ci/wine makes.</summary>
internal static partial class Wine
{
    /// <summary>A sandbox whose <c>sprk</c> is the Windows build, with Node on its PATH. Without one, it skips the test.</summary>
    public static Sandbox NewSandbox()
    {
        var binary = Environment.GetEnvironmentVariable("SPRK_WINDOWS_BINARY");
        var folder = Environment.GetEnvironmentVariable("SPRK_WINE");
        Assert.SkipWhen(binary is null || folder is null, ".ci/wine runs the tests of the Windows build");

        var sandbox = new Sandbox { IgnoresCarriageReturns = true };
        File.Delete(sandbox.PathOf("../bin/sprk"));
        var starter = sandbox.Write("../bin/sprk", "#!/bin/sh\nexec wine \"$SPRK_WINDOWS_BINARY\" \"$@\"\n");
        File.SetUnixFileMode(starter, (UnixFileMode)0b111_101_101);

        var variables = sandbox.Variables;
        variables["SPRK_WINDOWS_BINARY"] = Path.GetFullPath(binary, Repository.Root);
        variables["SPRK_WINE"] = folder;
        variables["WINEPREFIX"] = Path.Join(folder, "prefix");
        variables["WINEDEBUG"] = "-all";

        // Wine drops HOME and PATH, and gives a program these in their place.
        variables["WINEHOME"] = WindowsPath(sandbox.Home);
        variables["WINEPATH"] = WindowsPath(Path.Join(folder, "node"));

        // Wine sets APPDATA and LOCALAPPDATA itself, to folders that all tests would share.
        variables["XDG_CONFIG_HOME"] = WindowsPath(variables["XDG_CONFIG_HOME"]);
        variables["XDG_STATE_HOME"] = WindowsPath(variables["XDG_STATE_HOME"]);
        variables["POWERSHELL_TELEMETRY_OPTOUT"] = "1";
        variables["POWERSHELL_UPDATECHECK"] = "Off";
        variables.Remove("DOTNET_ROOT");
        return sandbox;
    }

    /// <summary>Output with Linux's line endings and slashes, and without the warning that MSYS2 gives under Wine.</summary>
    public static string AsOnLinux(string output) =>
        CygwinWarning().Replace(output.Replace("\r\n", "\n", StringComparison.Ordinal), "").Replace('\\', '/');

    private static string WindowsPath(string path) => "Z:" + path.Replace('/', '\\');

    [GeneratedRegex(@"Cygwin WARNING:\n  Couldn't compute FAST_CWD.*\n(  .*\n)*\n")]
    private static partial Regex CygwinWarning();
}
