using Sprk.Commands;
using Sprk.Platform;

namespace Sprk.Tests.Safety;

public sealed class ProcessTreeTests : IDisposable
{
    private readonly Sandbox sandbox = new();
    private readonly Interruption interruption = new(ownsSignals: false, CancellationToken.None);

    [Fact]
    public void Ending_a_branch_leaves_the_other_commands_of_the_run()
    {
        var service = interruption.Commands.Branch();
        var inBranch = LeaveRunning("sleep 300", service);
        var other = LeaveRunning("sleep 300", interruption.Commands.Branch());

        service.End(Posix.Terminate, ProcessTree.Grace);
        Assert.False(IsAlive(inBranch));
        Assert.True(IsAlive(other));

        interruption.Commands.End(Posix.Terminate, ProcessTree.Grace);
        Assert.False(IsAlive(other));
    }

    [Fact]
    public void A_process_that_ignores_the_signal_is_killed()
    {
        var stubborn = LeaveRunning("trap '' TERM; sleep 300", interruption.Commands);
        interruption.Commands.End(Posix.Terminate, TimeSpan.Zero);
        Assert.False(IsAlive(stubborn));
    }

    [Fact]
    public async Task Another_thread_ends_a_command_that_is_being_waited_for()
    {
        var service = interruption.Commands.Branch();
        var status = Task.Run(() => Child.Run(Shell("touch up; sleep 300; exit 0", service), interruption));
        sandbox.Succeed("until test -e up; do sleep 0.02; done");
        service.End(Posix.Terminate, ProcessTree.Grace);
        Assert.Equal(128 + Posix.Terminate, await status);
    }

    public void Dispose()
    {
        interruption.Commands.End(Posix.Kill, TimeSpan.Zero);
        interruption.Dispose();
        sandbox.Dispose();
    }

    private static bool IsAlive(int id) => ProcessTable.Read().Exists(process => process.Id == id);

    private Launch Shell(string line, ProcessTree tree) => new(["sh", "-c", line], sandbox.Work, sandbox.Variables) { Tree = tree };

    private int LeaveRunning(string line, ProcessTree tree)
    {
        Assert.Equal(0, Child.Run(Shell($"{line} > /dev/null 2>&1 & echo $! > id", tree), interruption));
        return int.Parse(sandbox.Read("id"), System.Globalization.CultureInfo.InvariantCulture);
    }
}
