namespace Sprk.Tests.Safety;

public sealed class OverlappingRunTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    [Fact]
    public void A_run_that_writes_first_and_ends_last_is_undone_last()
    {
        sandbox.Write("Sprkfile", " -a, --add WORD  add\n    @append list\n        {{ word }}\n    @say added\n");
        sandbox.Write("list", "mine\n");

        // A run reports its changes after it has written them and before it ends.
        using var report = new Tripwire(() => sandbox.Succeed("sprk --add second"));
        var context = new RunContext { Folder = sandbox.Work, Output = report, Error = report };
        foreach (var (name, value) in sandbox.Variables)
            context.Environment[name] = value;
        Assert.Equal(0, sandbox.InProcess(_ => new Toolbox("sprk").RunAsync(["--add", "first"], context)).Status);

        Assert.Equal("mine\nfirst\nsecond\n", sandbox.Read("list"));
        Assert.Equal("mine\nfirst\n", sandbox.Succeed("sprk --undo && cat list"));
        Assert.Equal("mine\n", sandbox.Succeed("sprk --undo && cat list"));
        Assert.Equal("mine\nfirst\nsecond\n", sandbox.Succeed("sprk --redo && sprk --redo && cat list"));
    }

    public void Dispose() => sandbox.Dispose();

    private sealed class Tripwire(Action atFirstWrite) : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            if (Length == 0)
                atFirstWrite();
            base.Write(buffer, offset, count);
        }
    }
}
