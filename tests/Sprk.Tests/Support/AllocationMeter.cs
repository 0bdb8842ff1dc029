namespace Sprk.Tests.Support;

/// <summary>
/// An output that drops what it gets. Each run has a new thread, so at the last write that thread's count is what the run allocated.
/// </summary>
internal sealed class AllocationMeter : MemoryStream
{
    private long allocated;

    /// <summary>The bytes that a run allocates up to its last output. The run must succeed, and print something.</summary>
    public static long Of(Sandbox sandbox, params string[] args)
    {
        using var meter = new AllocationMeter();
        var context = new RunContext { Folder = sandbox.Work, Output = meter, Error = meter };
        foreach (var (name, value) in sandbox.Variables)
            context.Environment[name] = value;
        Assert.Equal(0, new Toolbox("sprk").RunAsync(args, context).GetAwaiter().GetResult());
        Assert.NotEqual(0, meter.allocated);
        return meter.allocated;
    }

    public override void Write(byte[] buffer, int offset, int count) => allocated = GC.GetAllocatedBytesForCurrentThread();
}
