namespace Sprk.Tests.Release;

/// <summary>
/// What the install scripts decide, on machines made of stub programs. The stub for dotnet notes its arguments, and builds a
/// file that holds them. <c>.ci/run</c> and <c>.ci/packages</c> run install.sh with the real one.
/// </summary>
public sealed class InstallScriptTests : IDisposable
{
    private const string Dotnet = """
        echo "$*" >> "$HOME/dotnet.log"
        case "$1 $2" in
            "msbuild "*) echo "$RUNTIME" ;;
            "tool list") test -e "$HOME/has-tool" ;;
            "publish "* | "pack "*)
                test ! -e "$HOME/build-fails" || exit 1
                all=$*
                while [ "$1" != --output ]; do shift; done
                mkdir -p "$2" && echo "$all" > "$2/Sprk.Cli" && echo "$all" > "$2/Sprk.Cli.exe" ;;
        esac
        """;

    private const string AppleStub = """
        echo opened >> "$HOME/windows"
        echo "xcode-select: note: No developer tools were found, requesting install." >&2
        exit 1
        """;

    private readonly Sandbox sandbox = new();

    public InstallScriptTests()
    {
        foreach (var script in new[] { "install.sh", "install.ps1" })
            sandbox.Write($"the clone/{script}", File.ReadAllText(Repository.PathOf(script)));
        Stub("stubs/dotnet", Dotnet);
        foreach (var name in new[] { "sh", "sed", "mkdir", "dirname", "cp", "mv", "rm" })
            File.CreateSymbolicLink(sandbox.PathOf($"stubs/{name}"), Programs.Find(name));
    }

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void A_Mac_without_developer_tools_gets_the_portable_build_and_no_window_opens()
    {
        Mac(hasTools: false, AppleStub);
        var outcome = InstallSh("bin");
        Assert.Equal(0, outcome.Status);
        Assert.Contains("(portable)", outcome.Output);
        Assert.Contains("xcode-select --install", outcome.Error);
        Assert.Contains("-p:PublishAot=false", sandbox.Read("bin/sprk"));
        Assert.False(File.Exists(Path.Join(sandbox.Home, "windows")));
    }

    [Fact]
    public void A_Mac_whose_tools_refuse_to_run_gets_the_portable_build()
    {
        Mac(hasTools: true, "echo 'You have not agreed to the Xcode license agreements.' >&2; exit 69");
        Assert.Contains("(portable)", InstallSh("bin").Output);
    }

    [Fact]
    public void A_Mac_with_developer_tools_gets_a_native_build_that_is_not_static()
    {
        Mac(hasTools: true, "echo \"${1#-print-file-name=}\"");
        Assert.Contains("(native)", InstallSh("bin").Output);
        Assert.Contains("--runtime osx-arm64", sandbox.Read("bin/sprk"));
        Assert.Contains("-p:CppCompilerAndLinker=clang -p:StaticExecutable=false", sandbox.Read("bin/sprk"));
    }

    [Fact]
    public void On_Linux_gcc_takes_the_place_of_a_clang_that_cannot_link()
    {
        Linux();
        Stub("stubs/clang", "exit 1");
        Assert.Contains("(native)", InstallSh("bin").Output);
        Assert.Contains("-p:CppCompilerAndLinker=gcc -p:StaticExecutable=true", sandbox.Read("bin/sprk"));
    }

    [Theory]
    [InlineData("win-x64", "x86.x64", "native")]
    [InlineData("win-arm64", "ARM64", "native")]
    [InlineData("win-arm64", "x86.x64", "portable")]
    [InlineData("win-x64", null, "portable")]
    public void Windows_gets_a_native_build_only_with_the_linker_for_its_processor(string runtime, string tools, string kind)
    {
        Windows(runtime, tools);
        sandbox.Write("my [bin]/sprk.exe", "an earlier build");
        sandbox.Write("my [bin]/sprk.exe.mine.old", "the user's own copy");
        Assert.Contains($"sprk.exe ({kind})", InstallPs1("'my [bin]/'").Output);
        Assert.Contains($"--runtime {runtime}", sandbox.Read("my [bin]/sprk.exe"));
        Assert.Equal(kind == "portable", sandbox.Read("my [bin]/sprk.exe").Contains("-p:PublishAot=false"));
        Assert.Equal("sprk.exe\nsprk.exe.mine.old\n", sandbox.Succeed("ls -A 'my [bin]'"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_tool_of_the_same_version_is_replaced_once_the_new_one_is_packed(bool isWindows)
    {
        sandbox.Write("../home/has-tool", "");
        Assert.Equal(0, Install(isWindows, isWindows ? "-Tool" : "--tool").Status);
        var calls = File.ReadAllLines(Path.Join(sandbox.Home, "dotnet.log"));
        Assert.Equal(
            ["msbuild src/Sprk.Cli", "pack src/Sprk.Cli", "pack src/Sprk.Cli", "tool list", "tool uninstall", "tool install"],
            calls.Select(call => string.Join(' ', call.Split(' ')[..2]))
        );
        Assert.Contains("--runtime", calls[1]);
        Assert.DoesNotContain("--runtime", calls[2]);
        Assert.Contains("--global", calls[^1]);
    }

    [Theory]
    [InlineData(false, "bin")]
    [InlineData(false, "--tool")]
    [InlineData(true, "bin")]
    [InlineData(true, "-Tool")]
    public void A_failed_build_fails_the_script_and_leaves_what_was_installed(bool isWindows, string words)
    {
        var program = sandbox.Write(isWindows ? "bin/sprk.exe" : "bin/sprk", "an earlier build");
        sandbox.Write("../home/has-tool", "");
        sandbox.Write("../home/build-fails", "");
        Assert.Equal(1, Install(isWindows, words).Status);
        Assert.Equal("an earlier build", File.ReadAllText(program));
        Assert.DoesNotContain("uninstall", sandbox.Read("../home/dotnet.log"));
    }

    private Outcome Install(bool isWindows, string words)
    {
        if (isWindows)
            Windows("win-x64", "x86.x64");
        else
            Linux();
        return isWindows ? InstallPs1(words) : InstallSh(words);
    }

    private Outcome InstallSh(string words) => sandbox.Shell($"PATH=$PWD/stubs; sh 'the clone/install.sh' {words}");

    private Outcome InstallPs1(string words)
    {
        Programs.Need("pwsh");

        // The stub for dotnet must not be the one that starts PowerShell, which may be a dotnet tool.
        var script = $"$env:PATH = '{sandbox.PathOf("stubs")}'; & './the clone/install.ps1' {words}; exit $LASTEXITCODE";
        sandbox.Write("start.ps1", script);
        return sandbox.Shell("pwsh -NoProfile -NonInteractive -File start.ps1");
    }

    private void Linux()
    {
        sandbox.Variables["RUNTIME"] = "linux-x64";
        Stub("stubs/uname", "echo Linux");
        Stub("stubs/gcc", $"echo '{sandbox.Write("libc.a", "")}'");
    }

    private void Mac(bool hasTools, string compiler)
    {
        sandbox.Variables["RUNTIME"] = "osx-arm64";
        Stub("stubs/uname", "echo Darwin");
        Stub("stubs/xcode-select", hasTools ? "echo /Library/Developer/CommandLineTools" : "exit 2");
        Stub("stubs/clang", compiler);
        Stub("stubs/gcc", compiler);
    }

    private void Windows(string runtime, string tools)
    {
        sandbox.Variables["RUNTIME"] = runtime;
        sandbox.Variables["ProgramFiles(x86)"] = sandbox.PathOf("programs");
        if (tools is not null)
            Stub("programs/Microsoft Visual Studio/Installer/vswhere.exe", $"case $* in *VC.Tools.{tools}*) echo C:/VS ;; esac");
    }

    private void Stub(string path, string script) =>
        File.SetUnixFileMode(sandbox.Write(path, $"#!/bin/sh\n{script}\n"), (UnixFileMode)0b111_101_101);
}
