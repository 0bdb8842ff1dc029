using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>A program or script that a step runs. Values reach it as words and variables, never as code.</summary>
/// <param name="Scope">What its words see.</param>
/// <param name="Words">The program and its words; for a script, its interpreter.</param>
internal sealed record Command(Scope Scope, Func<Scope, List<string>> Words)
{
    private const int SignalDelayMilliseconds = 200;

    public CommandScript? Script { get; init; }

    public bool MayFail { get; init; }

    /// <summary>Whether its exit status is passed on with no message of sprk's, since the program says what is wrong.</summary>
    public bool FailsQuietly { get; init; }

    public List<Target> Changes { get; init; } = [];

    /// <summary>Its whole standard input; null shares the run's own.</summary>
    public string? Input { get; init; }

    private Run Run => Scope.Run;

    public static Command Of(List<Word> words, Frame frame) => new(frame.BuildScope, scope => Fill(words, scope));

    public string Describe() => Script?.Describe(Words(Scope), Scope) ?? ShellWords.Join(Words(Scope));

    /// <summary>The full paths that its words may name, also inside a word such as <c>--file=a</c> or a line of code.</summary>
    public IEnumerable<string> NamedPaths()
    {
        var words = Words(Scope);
        var parts = words.SelectMany(word => word.Split([.. " \t\n'\"=(),;<>|&"], StringSplitOptions.RemoveEmptyEntries));
        return words
            .Concat(parts)
            .Where(part => part.Length > 0 && !part.Contains('\0'))
            .Select(part => FileSystem.Real(Paths.Full(Scope.Root, part)))
            .Where(path => !Paths.Holds(path, FileSystem.Real(Scope.Root)));
    }

    /// <summary>Fills its words and variables, and writes its script to a file.</summary>
    public PreparedCommand Prepare()
    {
        var prepared = PrepareProgram();
        if (Input is null)
            return prepared;
        var feed = new InputFeed(new MemoryStream(StrayBytes.Encode(Input)));
        return prepared with { Launch = prepared.Launch with { Input = feed, HasOwnInput = true } };
    }

    /// <summary>Runs it, and returns whether it succeeded; a failure throws unless it may fail.</summary>
    public bool Execute(Stream? output = null)
    {
        using var prepared = Prepare();
        var narrator = Run.Narrator;
        if (output is null)
            narrator?.CommandStarts(Describe(prepared), Scope.Task);
        var startedAt = Environment.TickCount64;
        int status;
        try
        {
            status = CommandRunner.RunToEnd(prepared.Launch, output, Scope.Task, Run);
        }
        catch (SprkException failure) when (MayFail && failure.Code == Codes.CommandFailed)
        {
            Run.Reporter.Note(failure.Fault.Message);
            return false;
        }

        // Ctrl-C may have ended the command before sprk's own handler has had its turn.
        if (status == 128 + Posix.Interrupt && narrator is not null)
            Run.Cancellation.WaitHandle.WaitOne(SignalDelayMilliseconds);
        Run.Cancellation.ThrowIfCancellationRequested();
        if (output is null)
            narrator?.CommandEnded(Environment.TickCount64 - startedAt, Scope.Task);
        if (status == 0)
            return true;
        if (MayFail)
            return false;
        var message = $"{prepared.Subject} failed with exit status {status}";
        var fault = new Fault(Codes.CommandFailed, message) { Status = status, IsQuiet = FailsQuietly };
        throw new SprkException(narrator?.Explain(fault, Describe(prepared), Scope.Use) ?? fault);
    }

    /// <summary>What it runs. The words are not filled a second time, which could give other ones.</summary>
    public string Describe(PreparedCommand prepared) => Script is null ? ShellWords.Join(prepared.Launch.Words) : Describe();

    /// <summary>Runs it now, after all that it may depend on, and returns its output, or null for an allowed failure.</summary>
    /// <param name="frame">The task that reads; null for a first-column line, which waits for no work.</param>
    /// <param name="name">What a record keeps the output under.</param>
    /// <param name="isSecret">Whether the output must never be shown.</param>
    public string? Read(Frame? frame, string name, bool isSecret)
    {
        // What a generator's block reads is about its own folder, and so is read again by a refresh.
        if (frame?.Task.Lane.Scratch is not null)
        {
            var output = Capture(frame);
            Run.Reporter.KeepSecret(isSecret ? output : null);
            return output;
        }

        string AllGiven() => Input is null ? Describe() : $"{Describe()}\n{Input}";
        var text = Run.Inputs.Read(name, isSecret, AllGiven, () => Capture(frame));

        // What a command gives for a secret, such as its hash, is as secret as that.
        var takesSecret = Run.Reporter.Secrets.Count > 0 && Run.Reporter.Hidden.HideGiven(AllGiven()) != AllGiven();
        if (isSecret)
            Run.Reporter.KeepSecret(text);
        Run.Inputs.Recorded.Read(name, text, isSecret || takesSecret);
        return text;
    }

    private PreparedCommand PrepareProgram()
    {
        var words = Words(Scope);
        var variables = Scope.Variables.All(Run.Environment);
        variables["PWD"] = Scope.Root;
        if (Script is not null)
            return Script.Prepare(words, variables, Scope);
        if (words.Count == 0)
            throw new SprkException(Codes.BadValue, "this command has no words");
        return new(Run.Environment.Launch(words, Scope.Root, variables), $"'{words[0]}'", null);
    }

    private string? Capture(Frame? frame)
    {
        using var output = new CappedStream();
        var succeeded = false;
        if (frame is null)
        {
            succeeded = Execute(output);
        }
        else
        {
            Run.Builder.FlushBeforeRead(frame, this);
            Run.Builder.Of(frame.Task.Lane).RunCommand(this, () => succeeded = Execute(output));
        }

        return succeeded ? LineEndings.WithoutFinal(StrayBytes.Decode(output.GetBuffer().AsSpan(0, (int)output.Length))) : null;
    }

    private static List<string> Fill(List<Word> words, Scope scope)
    {
        List<string> filled = [];
        foreach (var word in words)
        {
            if (word is { IsUnderHome: true, IsQuoted: false })
                filled.Add(scope.Run.Environment.Home + scope.Text(word)[1..]);
            else if (word.Literal is { } literal)
                filled.Add(literal);
            else
                filled.AddRange(scope.Words([word]));
        }

        return filled;
    }

    private sealed class CappedStream : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            if (Length + count > Limits.TextLength)
                throw Limits.TooLong("the command's output");
            base.Write(buffer, offset, count);
        }
    }
}
