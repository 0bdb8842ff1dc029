using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Surroundings;

namespace Sprk.Running;

/// <summary>
/// The scratch folders of a run's <c>@generate</c> blocks, also those of its replays, and the consent to run them.
/// </summary>
internal sealed class Generators(Run live) : IDisposable
{
    private readonly List<Scratch> scratches = [];
    private readonly HashSet<string> agreedCommands = [];

    public RunEnvironment Environment => live.Environment;

    /// <summary>What the live run's blocks have left, in order, so that its record need not run them again.</summary>
    public List<string> Outputs { get; } = [];

    public string NewFolder(string name)
    {
        var scratch = new Scratch();
        scratches.Add(scratch);
        return scratch.AddFolder(name);
    }

    /// <summary>Shows the commands that a refresh is about to run, and throws unless the user agrees.</summary>
    public void RequireConsent(IEnumerable<string> commands)
    {
        // The user has just run this tool, if it is only being recorded.
        if (!live.Options.IsRefresh)
            return;
        var fresh = commands.Select(WithoutScratch).Where(agreedCommands.Add).ToList();
        if (fresh.Count == 0)
            return;
        var listed = string.Concat(fresh.Select(command => "\n  " + command.Replace("\n", "\n  ")));
        live.Reporter.Tell($"To refresh, sprk runs these commands in an empty folder:{ControlCharacters.Replace(listed)}");
        if (live.Options.Agrees)
            return;
        if (!Environment.CanAsk)
            throw new SprkException(Codes.NeedsAnswer, "there is no terminal to ask on: Run them?", hint: "add --yes to agree");
        if (!new Prompts(Environment, live.Reporter).YesOrNo("Run them?", false))
            throw new SprkException(Codes.Declined, "declined");
    }

    public void Dispose() => scratches.ForEach(scratch => scratch.Dispose());

    private string WithoutScratch(string command) =>
        scratches.Aggregate(command, (shown, scratch) => shown.Replace(scratch.Folder, "SCRATCH", StringComparison.Ordinal));
}
