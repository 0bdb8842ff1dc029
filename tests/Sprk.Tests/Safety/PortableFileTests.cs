using Sprk.Platform;

namespace Sprk.Tests.Safety;

/// <summary>Runs the file code that Windows builds on, on Linux.</summary>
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

        // While it is open, no other file gets its number.
        using var oldNotes = File.OpenHandle(sandbox.PathOf("notes"), share: FileShare.ReadWrite);
        var oldInode = sandbox.Succeed("stat -c %i notes").Trim();

        RunPortable("--go", inProcess);
        Assert.Equal("./made/new:fresh\n./notes:new\n", sandbox.Succeed(Listing));

        // What is removed is moved into the journal, and not copied.
        Assert.Equal("2\n", sandbox.Succeed("stat -c %h ../same-file"));

        // This shows which code ran: Linux's keeps a replaced file by a hard link, where the portable code copies it.
        Assert.Equal("", sandbox.Succeed($"find \"$XDG_STATE_HOME\" -inum {oldInode}"));

        RunPortable("--undo", inProcess);
        Assert.Equal("./gone/file:mine\n./notes:old\n", sandbox.Succeed(Listing));
        Assert.False(Path.Exists(sandbox.PathOf("made")));
    }

    [Fact]
    public void A_link_to_a_folder_is_replaced_and_restored()
    {
        sandbox.Write("Sprkfile", " --go  point elsewhere\n    @link two current --over\n    @remove spare\n");
        sandbox.Succeed("mkdir one two && touch one/kept && ln -s one current && ln -s one spare");

        RunPortable("--go", inProcess: true);
        Assert.Equal("two\n", sandbox.Succeed("readlink current; ! test -L spare"));

        RunPortable("--undo", inProcess: true);
        Assert.Equal("one\none\nkept\n", sandbox.Succeed("readlink current spare; ls one two | grep -x kept"));
    }

    [Fact]
    public void A_folder_with_a_pipe_is_removed_and_restored()
    {
        sandbox.Write("Sprkfile", " --go  remove it\n    @remove gone\n");
        sandbox.Succeed("mkdir gone && mkfifo gone/pipe");

        RunPortable("--go", inProcess: false);
        Assert.False(Path.Exists(sandbox.PathOf("gone")));

        RunPortable("--undo", inProcess: false);
        Assert.Equal("fifo\n", sandbox.Succeed("stat -c %F gone/pipe"));
    }

    private void RunPortable(string option, bool inProcess)
    {
        var outcome = inProcess
            ? FileCalls.With(new PortableFileCalls(), () => sandbox.Sprk(option))
            : sandbox.Shell($"SPRK_PLATFORM=portable sprk {option}");
        Assert.True(outcome.Status == 0, outcome.Error);
    }
}
