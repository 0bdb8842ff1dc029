using System.IO.Pipelines;

namespace Sprk.Tests.Library;

public sealed class InProcessTests : LibraryTest
{
    private static readonly string[] Go = ["--go"];

    private static CancellationToken Ended => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_given_clock_sets_the_time_and_the_zone()
    {
        var tool = Doing(task => task.Build(new FileItem("when", $"{{UTILS:date}} {{UTILS:time}} {{UTILS:zone}} {task.Now.Hour}")));
        Assert.Equal(0, await tool.RunAsync(Go, Context(clock: new Clock()), Ended));
        Assert.Equal("01 January 2031 01:30:00 +0200 1\n", Box.Read("when"));
    }

    [Fact]
    public async Task An_error_stream_that_throws_fails_the_task_and_not_the_process()
    {
        var context = new RunContext { Folder = Box.Work, Error = new FaultyStream() };
        await Assert.ThrowsAsync<InvalidOperationException>(() => Doing(_ => { }).RunAsync(["--unknown"], context, Ended));
    }

    [Fact]
    public async Task Given_variables_reach_commands_and_null_removes_one()
    {
        var output = new MemoryStream();
        var context = Context(output: output);
        (context.Environment["MINE"], context.Environment["HOME"]) = ("given", null);
        Assert.Equal(0, await Doing(task => task.Run("sh", "-c", "echo $MINE ${HOME-none}")).RunAsync(Go, context, Ended));
        Assert.Equal("given none\n"u8, output.ToArray());
    }

    [Fact]
    public async Task One_tool_runs_twice_at_once_and_each_run_has_its_own_folder_state_and_streams()
    {
        using var both = new Barrier(2);
        var tool = Doing(task =>
        {
            task["name"] = task.Args[0];
            Assert.True(both.SignalAndWait(Patience));
            task.Build(new FileItem("file", "{STATE:name}"));
            task.Run("cat", "file");
        });
        await Task.WhenAll(((string[])["one", "two"]).Select(async name =>
        {
            var output = new MemoryStream();
            Directory.CreateDirectory(Box.PathOf(name));
            Assert.Equal(0, await tool.RunAsync(["--go", name], Context(output: output, folder: name), Ended));
            Assert.Equal(name + "\n", Encoding.UTF8.GetString(output.ToArray()));
        }));
        Assert.Equal(["one", "one/file", "two", "two/file"], Tree);
    }

    [Fact]
    public async Task A_command_holds_a_conversation_over_the_given_streams()
    {
        Pipe input = new(), output = new(), error = new();
        var tool = Doing(task => task.Run("sh", "-c", "echo name?; read name; echo hello $name >&2; read bye"));
        var run = tool.RunAsync(Go, Context(input.Reader.AsStream(), output.Writer.AsStream(), error.Writer.AsStream()), Ended);
        Assert.Equal("name?", await LineOf(output));
        await input.Writer.WriteAsync("Ada\n"u8.ToArray(), Ended);
        Assert.Equal("hello Ada", await LineOf(error));
        await input.Writer.WriteAsync("bye\n"u8.ToArray(), Ended);
        Assert.Equal(0, await run.WaitAsync(Patience, Ended));
    }

    [Fact]
    public async Task Far_more_than_a_pipe_holds_passes_through_all_three_streams()
    {
        var bytes = new byte[8 << 20];
        new Random(5).NextBytes(bytes);
        MemoryStream output = new(), error = new();
        var tool = Doing(task => task.Run("sh", "-c", "head -c 3000000 /dev/zero >&2; cat"));
        Assert.Equal(0, await tool.RunAsync(Go, Context(new MemoryStream(bytes), output, error), Ended).WaitAsync(Patience, Ended));
        Assert.True(bytes.AsSpan().SequenceEqual(output.ToArray()));
        Assert.Equal(3_000_000, error.Length);
    }

    [Fact]
    public async Task Input_that_one_command_leaves_goes_to_the_next_and_the_rest_holds_nothing_up()
    {
        var output = new MemoryStream();
        var tool = Doing(task =>
        {
            task.Run("sh", "-c", "read line; echo 1 $line");
            task.Run("sh", "-c", "read line; echo 2 $line");
        });
        var input = new MemoryStream([.. "a\nb\n"u8, .. new byte[1 << 20]]);
        Assert.Equal(0, await tool.RunAsync(Go, Context(input, output), Ended).WaitAsync(Patience, Ended));
        Assert.Equal("1 a\n2 b\n"u8, output.ToArray());
    }

    [Fact]
    public async Task What_a_command_leaves_running_does_not_hold_the_run()
    {
        var output = new MemoryStream();
        var tool = Doing(task => task.Run("sh", "-c", "touch alive; (while [ -e alive ]; do sleep 0.1; done) & echo started"));
        Assert.Equal(0, await tool.RunAsync(Go, Context(output: output), Ended).WaitAsync(Patience, Ended));
        Assert.Equal("started\n"u8, output.ToArray());
    }

    [Fact]
    public async Task A_call_reads_the_given_input()
    {
        var tool = Doing(task => task.Write("copy", new StreamReader(task.Input).ReadToEnd()));
        Assert.Equal(0, await tool.RunAsync(Go, Context(new MemoryStream("café\n"u8.ToArray())), Ended));
        Assert.Equal("café\n", Box.Read("copy"));
    }

    [Fact]
    public async Task Calls_and_commands_take_turns_at_one_input()
    {
        var output = new MemoryStream();
        var tool = Doing(task => task.Say($"{(char)task.Input.ReadByte()} {task.Read("sh", "-c", "read line; echo $line")}"));
        Assert.Equal(0, await tool.RunAsync(["--go", "--go"], Context(new MemoryStream("1a\n2b\n"u8.ToArray()), output), Ended).WaitAsync(Patience, Ended));
        Assert.Equal("1 a\n2 b\n"u8, output.ToArray());
    }

    [Fact]
    public async Task An_input_that_breaks_is_not_taken_for_one_that_has_ended()
    {
        var (input, error) = (new Pipe(), new MemoryStream());
        await input.Writer.CompleteAsync(new IOException("cut off"));
        Assert.Equal(1, await Doing(task => task.Run("cat")).RunAsync(Go, Context(input.Reader.AsStream(), error: error), Ended).WaitAsync(Patience, Ended));
        Assert.Contains("cannot read the input: cut off", Encoding.UTF8.GetString(error.ToArray()), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_built_in_that_waits_on_an_input_which_ignores_tokens_can_be_cancelled()
    {
        using var cancellation = new CancellationTokenSource();
        using var input = new Stalled(cancellation.Cancel);
        Assert.Equal(130, await new Toolbox("kit").RunAsync(["--snip", "name"], Context(input), cancellation.Token).WaitAsync(Patience, Ended));
    }

    [Fact]
    public async Task An_output_that_breaks_fails_the_run()
    {
        var error = new MemoryStream();
        var run = Doing(task => task.Run("yes")).RunAsync(Go, Context(output: new MemoryStream(new byte[10]), error: error), Ended);
        Assert.Equal(1, await run.WaitAsync(Patience, Ended));
        Assert.StartsWith("tool: error: ", Encoding.UTF8.GetString(error.ToArray()), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_folder_that_is_not_there_is_refused()
    {
        var error = await Assert.ThrowsAsync<DirectoryNotFoundException>(() => Doing(task => task.Write("a", "")).RunAsync(Go, Context(folder: "absent"), Ended));
        Assert.Contains("absent", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a command that waits on input")]
    [InlineData("a call that waits on input")]
    [InlineData("a call that waits on its token")]
    [InlineData("a call that ignores its token")]
    [InlineData("work that ignores its token")]
    public async Task Cancelling_ends_the_wait_rolls_back_and_still_tidies(string waiter)
    {
        Pipe silent = new(), output = new();
        TaskCompletionSource never = new();
        using var cancellation = new CancellationTokenSource();
        var tool = Doing(task =>
        {
            void Stall(Action wait)
            {
                output.Writer.AsStream().Write("waiting\n"u8);
                wait();
            }

            task.Write("a", "");
            task.Read("cat", "a");
            Action wait = waiter switch
            {
                "a command that waits on input" => () => task.Run("sh", "-c", "echo waiting; read line"),
                "a call that waits on input" => () => Stall(() => task.Input.ReadByte()),
                "a call that waits on its token" => () => Stall(() => never.Task.Wait(task.Cancellation)),
                "a call that ignores its token" => () => Stall(never.Task.Wait),
                _ => () => task.Queue("stall", () => Stall(never.Task.Wait)),
            };
            wait();
        });
        tool.Tidy.Add(new() { Call = task => task.Say("tidied") });
        var run = tool.RunAsync(Go, Context(silent.Reader.AsStream(), output.Writer.AsStream()), cancellation.Token);
        Assert.Equal("waiting", await LineOf(output));
        await cancellation.CancelAsync();
        Assert.Equal(130, await run.WaitAsync(Patience, Ended));
        Assert.Equal("tidied", await LineOf(output));
        Assert.Empty(Tree);
        never.SetResult();
    }

    [Fact]
    public async Task A_run_that_is_cancelled_already_calls_nothing()
    {
        var wasCalled = false;
        Assert.Equal(130, await Doing(_ => wasCalled = true).RunAsync(Go, Context(), new(canceled: true)));
        Assert.False(wasCalled);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Cancelling_is_the_normal_end_of_wait_work(bool heedsToken)
    {
        var output = new Pipe();
        using var cancellation = new CancellationTokenSource();
        var tool = Doing(task => task.Wait("watch", async stop =>
        {
            task.Say("watching");
            await Task.Delay(Timeout.Infinite, heedsToken ? stop : default).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }));
        var run = tool.RunAsync(Go, Context(output: output.Writer.AsStream()), cancellation.Token);
        Assert.Equal("watching", await LineOf(output));
        await cancellation.CancelAsync();
        Assert.Equal(0, await run.WaitAsync(Patience, Ended));
    }

    [Fact]
    public async Task Wait_work_that_is_cancelled_before_its_first_await_ends_normally_too()
    {
        using var cancellation = new CancellationTokenSource();
        var tool = Doing(task => task.Wait("watch", stop =>
        {
            cancellation.Cancel();
            return Task.CompletedTask;
        }));
        Assert.Equal(0, await tool.RunAsync(Go, Context(), cancellation.Token).WaitAsync(Patience, Ended));
    }

    private static Task<string> LineOf(Pipe pipe) => new StreamReader(pipe.Reader.AsStream()).ReadLineAsync(Ended).AsTask().WaitAsync(Patience, Ended);

    private sealed class Stalled(Action onRead) : MemoryStream
    {
        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            onRead();
            return new(new TaskCompletionSource<int>().Task);
        }
    }

    private sealed class FaultyStream : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) => throw new InvalidOperationException();
    }

    private sealed class Clock : TimeProvider
    {
        public override TimeZoneInfo LocalTimeZone { get; } = TimeZoneInfo.CreateCustomTimeZone("east", TimeSpan.FromHours(2), "east", "east");

        public override DateTimeOffset GetUtcNow() => new(2030, 12, 31, 23, 30, 0, TimeSpan.Zero);
    }
}
