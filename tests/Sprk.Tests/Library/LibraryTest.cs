namespace Sprk.Tests.Library;

/// <summary>A sandbox for each test. The tests of this folder use the public API alone.</summary>
public abstract class LibraryTest : IDisposable
{
    private protected static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private protected Sandbox Box { get; } = new();

    /// <summary>The files and folders under the work folder.</summary>
    private protected string[] Tree =>
        [
            .. Directory
                .GetFileSystemEntries(Box.Work, "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Box.Work, path))
                .Order(StringComparer.Ordinal),
        ];

    public void Dispose()
    {
        Box.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>A tool whose one option, <c>--go</c>, has a call.</summary>
    private protected static Tool Doing(Action<ToolTask> call) =>
        new("tool") { new Option("--go [WORD ...]", "go") { Call = call } };

    private protected static Option Saying(string word, string pool = null, int rank = 1) =>
        new($"--{word}", word)
        {
            Pool = pool,
            Rank = rank,
            Call = task => task.Say(word),
        };

    private protected static string Succeeded(Outcome outcome)
    {
        Assert.True(outcome.Status == 0, $"exit status {outcome.Status}\n{outcome.Output}{outcome.Error}");
        return outcome.Output;
    }

    private protected static void Failed(Outcome outcome, string error, int status = 1)
    {
        Assert.Contains(error, outcome.Error, StringComparison.Ordinal);
        Assert.Equal(status, outcome.Status);
    }

    private protected Outcome Try(Tool tool, params string[] args) => Box.InProcess(context => tool.RunAsync(args, context));

    private protected string Run(Tool tool, params string[] args) => Succeeded(Try(tool, args));

    private protected RunContext Context(
        Stream input = null,
        Stream output = null,
        Stream error = null,
        TimeProvider clock = null,
        string folder = "."
    )
    {
        var context = new RunContext
        {
            Folder = Box.PathOf(folder),
            Input = input ?? Stream.Null,
            Output = output ?? Stream.Null,
            Error = error ?? Stream.Null,
            Clock = clock,
        };
        foreach (var (name, value) in Box.Variables)
            context.Environment[name] = value;
        return context;
    }
}
