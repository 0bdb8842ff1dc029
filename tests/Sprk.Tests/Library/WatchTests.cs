using System.IO.Pipelines;

namespace Sprk.Tests.Library;

public sealed class WatchTests : LibraryTest
{
    [Fact]
    public async Task A_watch_in_process_reads_the_clock_for_each_run_and_ends_with_its_token()
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(TestContext.Current.CancellationToken);
        stop.CancelAfter(Patience);
        var errors = new Pipe();
        using var lines = new StreamReader(errors.Reader.AsStream());
        var clock = new SetClock { Year = 2031 };
        List<int> years = [];
        var tool = Doing(task => years.Add(task.Now.Year));

        var watching = tool.RunAsync(["--go", "--watch"], Context(error: errors.Writer.AsStream(), clock: clock), stop.Token);
        Assert.Equal("tool: watching 0 files under .; Ctrl-C stops it", await lines.ReadLineAsync(stop.Token));
        clock.Year = 2032;
        File.WriteAllBytes(Box.PathOf("new"), []);
        Assert.Equal("tool: new changed; running again", await lines.ReadLineAsync(stop.Token));
        Assert.Equal("tool: watching 1 file under .; Ctrl-C stops it", await lines.ReadLineAsync(stop.Token));
        await stop.CancelAsync();

        Assert.Equal(0, await watching);
        Assert.Equal([2031, 2032], years);
    }

    private sealed class SetClock : TimeProvider
    {
        public int Year { get; set; }

        public override DateTimeOffset GetUtcNow() => new(Year, 6, 1, 0, 0, 0, TimeSpan.Zero);
    }
}
