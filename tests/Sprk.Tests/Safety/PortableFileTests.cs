using Sprk.Platform;

namespace Sprk.Tests.Safety;

/// <summary>Runs the file code of macOS and Windows on Linux.</summary>
public sealed class PortableFileTests : IDisposable
{
    private const string Listing = "grep -r '' . --exclude=Sprkfile | sort";

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_portable_code_writes_edits_removes_and_undoes(bool inProcess)
    {
        sandbox.Write("notes", "old\n");
        sandbox.Write("gone/file", "mine\n");
        sandbox.Write(
            "Sprkfile",
            """
             --go  change things
                @write made/new
                    fresh
                @replace notes old new
                @remove gone

            """
        );
        sandbox.Succeed("ln gone/file ../same-file");

        RunPortable("--go", inProcess);
        Assert.Equal("./made/new:fresh\n./notes:new\n", sandbox.Succeed(Listing));

        // This shows which code ran: Linux's would have moved the file into the journal, where the portable code copies it.
        Assert.Equal("1\n", sandbox.Succeed("stat -c %h ../same-file"));

        RunPortable("--undo", inProcess);
        Assert.Equal("./gone/file:mine\n./notes:old\n", sandbox.Succeed(Listing));
        Assert.False(Path.Exists(sandbox.PathOf("made")));
    }

    private void RunPortable(string option, bool inProcess)
    {
        var outcome = inProcess
            ? FileCalls.With(new PortableFileCalls(), () => sandbox.Sprk(option))
            : sandbox.Shell($"SPRK_PLATFORM=portable sprk {option}");
        Assert.True(outcome.Status == 0, outcome.Error);
    }
}
