using System.Text.RegularExpressions;

namespace Sprk.Tests.Manual;

/// <summary>A command of the manual, with what it really printed.</summary>
internal sealed record PlayedCommand(Fence Fence, int Status, string Output);

/// <summary>Follows a page as a reader does: types each command into one shell, and saves each file where it stands.</summary>
internal sealed partial class ManualReader : IDisposable
{
    private const string ShownHome = "/home/me";

    private readonly Sandbox sandbox;
    private readonly bool isUnderWine;
    private readonly ShellSession shell;
    private readonly List<PlayedCommand> played = [];
    private readonly List<string> faults = [];
    private int foldersUsed = 1;

    private ManualReader(bool isUnderWine)
    {
        this.isUnderWine = isUnderWine;
        sandbox = isUnderWine ? Wine.NewSandbox() : new();
        if (!isUnderWine)
        {
            // The paths in messages are then those that most readers see.
            sandbox.Variables.Remove("XDG_CONFIG_HOME");
            sandbox.Variables.Remove("XDG_STATE_HOME");
        }

        shell = new(sandbox);
    }

    private bool IsUpdating => !isUnderWine && Environment.GetEnvironmentVariable("SPRK_UPDATE_MANUAL") == "1";

    /// <summary>Fails with every command that does not do as the page shows.</summary>
    public static List<PlayedCommand> Follow(ManualPage page, List<Fence> fences, bool isUnderWine = false)
    {
        foreach (var fence in fences)
            Programs.Need([.. fence.Needs, .. fence.IsTranscript ? Scenario.CommonProgramsIn(fence.Text) : []]);

        using var reader = new ManualReader(isUnderWine);
        foreach (var fence in fences)
        {
            if (fence.StartsInEmptyFolder)
                reader.MoveToEmptyFolder();
            if (fence.FilePath is { } path)
                reader.Save(path, fence.Text);
            else if (fence.IsTranscript)
                reader.Play(page, fence);
        }

        Assert.True(reader.faults.Count == 0, string.Join('\n', reader.faults));
        return reader.played;
    }

    public void Dispose()
    {
        shell.Dispose();
        sandbox.Dispose();
    }

    private void MoveToEmptyFolder()
    {
        if (played.Count > 0)
            shell.MoveTo(Directory.CreateDirectory($"{sandbox.Work}{++foldersUsed}").FullName);
    }

    private void Save(string path, string text)
    {
        var isInHome = path.StartsWith("~/", StringComparison.Ordinal);
        sandbox.Write(isInHome ? Path.Join(sandbox.Home, path[2..]) : Path.Join(shell.Folder, path), text);
    }

    private void Play(ManualPage page, Fence fence)
    {
        var place = $"{page.Name}:{fence.Line}";
        var exchanges = Exchange.ReadAll(fence.Text);
        for (var index = 0; index < exchanges.Count; index++)
        {
            var exchange = exchanges[index];
            var (status, output) = shell.Run(exchange.Command);
            played.Add(new(fence, status, output));
            var lines = LinesOf(isUnderWine ? Wine.AsOnLinux(output) : output);
            var real = exchange.With(lines);
            if (!exchange.Shows(lines))
            {
                // Such a line would be read back as a command.
                var hasPrompt = lines.Any(line => line.StartsWith("$ ", StringComparison.Ordinal));
                if (IsUpdating && !hasPrompt)
                    exchanges[index] = real;
                else
                    faults.Add($"{place} shows\n{exchange.Text}--- but a reader gets\n{real.Text}");
            }

            var isStatusShown = exchanges.ElementAtOrDefault(index + 1)?.Command == "echo $?";
            var isFailureShown = isStatusShown || exchanges[index].Shown.Any(FailureWords().IsMatch);
            if (status != 0 && !isFailureShown)
                faults.Add($"{place} shows no failure, but this ends with status {status}\n{real.Text}");
        }

        if (IsUpdating)
            page.Rewrite(fence, string.Concat(exchanges.Select(exchange => exchange.Text)));
    }

    // A page cannot show spaces at the end of a line, nor blank lines at the end of the output.
    private string[] LinesOf(string output)
    {
        var text = output
            .Replace(sandbox.Home, ShownHome, StringComparison.Ordinal)
            .Replace(sandbox.Top, ShownHome, StringComparison.Ordinal)
            .TrimEnd();
        return text == "" ? [] : [.. text.Split('\n').Select(line => line.TrimEnd())];
    }

    // Warnings are a failure under --strict.
    [GeneratedRegex(@"\berror: |\b[1-9]\d* failed|^0 errors, [1-9]\d* warning")]
    private static partial Regex FailureWords();
}
