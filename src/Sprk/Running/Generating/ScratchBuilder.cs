using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>
/// Builds a <c>@generate</c> block. Its folder is thrown away later, so it writes there directly, with no journal.
/// </summary>
/// <param name="run">The run or replay whose block it is.</param>
/// <param name="generators">Those of the live run.</param>
/// <param name="folder">The scratch folder.</param>
/// <param name="isReplay">Whether the block is run again, unseen, for a record or a refresh.</param>
internal sealed class ScratchBuilder(Run run, Generators generators, string folder, bool isReplay) : Builder(run)
{
    private readonly Disk disk = new();
    private Additions additions = new();

    public override void RunCommand(Command command, Action execute)
    {
        if (isReplay)
            generators.RequireConsent([command.Describe()]);
        execute();
    }

    /// <summary>Runs one of the block's commands, whose output must not mix with a patch or be shown twice.</summary>
    public int RunChild(Launch launch, Func<Launch, int> start)
    {
        if (isReplay)
            return RunUnseen(launch, start);
        var wouldMixWithPatch = Run.Options.IsDryRun && !launch.ReadsToEnd;
        return start(wouldMixWithPatch ? launch with { Output = Run.Environment.Error.Stream } : launch);
    }

    protected override void Build(List<Effect> effects)
    {
        if (isReplay)
            generators.RequireConsent(effects.OfType<CommandEffect>().Select(effect => effect.Command.Describe()));
        List<FileEffect> changes = [];
        foreach (var effect in effects)
        {
            if (effect is FileEffect change)
            {
                changes.Add(change);
                continue;
            }

            Apply(changes);
            effect.AtPlace(() => Perform(effect));
        }

        Apply(changes);
    }

    // What it prints is shown only if it fails.
    private int RunUnseen(Launch launch, Func<Launch, int> start)
    {
        var printed = new MemoryStream();
        var output = launch.ReadsToEnd ? launch.Output : printed;
        var status = start(launch with { Output = output, Error = printed, HasNoInput = true });
        if (status != 0)
        {
            generators.Environment.Error.Write(StrayBytes.Decode(printed.ToArray()));
            generators.Environment.Error.Flush();
        }

        return status;
    }

    private void Perform(Effect effect)
    {
        Run.Cancellation.ThrowIfCancellationRequested();
        if (effect is CommandEffect { Command: var command })
            command.Execute();
        else if (effect is ActionEffect action)
            Run.Lanes.OutOfTurn(action.Work);
        else if (effect is MessageEffect message && !isReplay)
            Print(message);
    }

    private void Print(MessageEffect message)
    {
        if (message.NoteLevel is { } level)
            Run.Reporter.Note(LineEndings.WithoutFinal(message.Text()), level);
        else if (Run.Options.IsDryRun)
            Run.Reporter.Tell(LineEndings.WithoutFinal(message.Text()));
        else
            Run.Environment.Output.Write(message.Text());
    }

    private void Apply(List<FileEffect> changes)
    {
        if (changes.Count == 0)
            return;
        var planner = new Planner(Run, new(), additions, keeps: _ => false);
        changes.ForEach(change => Plan(change, planner));
        changes.Clear();
        additions = planner.Additions;
        var nodes = planner.Plan.Changes();
        if (nodes.Find(node => !Paths.Holds(folder, node.Path)) is { } outside)
            throw new SprkException(Codes.OutsideRoot, $"'{outside.Path}' is outside the folder of this @generate", outside.Place);

        // A moved file is read from its old place, so all is written aside before anything is replaced.
        var aside = generators.NewFolder("new");
        string AsideOf(int number) => Path.Join(aside, number.ToString(CultureInfo.InvariantCulture));
        foreach (var (number, node) in nodes.Index())
            Write(node, AsideOf(number));
        foreach (var (number, node) in nodes.Index())
        {
            if (node.Was.Exists)
                disk.Delete(node.Path);
            if (node.Kind != Kind.None)
                disk.Rename(AsideOf(number), node.Path);
        }
    }

    private void Write(Node node, string path)
    {
        if (node.Kind == Kind.File)
            disk.CreateFile(path, node.Content, node.FinalMode);
        else if (node.Kind == Kind.Link)
            disk.CreateLink(path, node.Target);
        if (node.Kind != Kind.Folder)
            return;
        disk.CreateFolder(path);
        node.Children().ForEach(child => Write(child, Path.Join(path, child.Name)));
    }
}
