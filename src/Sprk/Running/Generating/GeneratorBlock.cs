using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>Runs work in an empty scratch folder, and plans what it leaves there as a copy.</summary>
internal static class GeneratorBlock
{
    // What a record keeps the folder's name under.
    private const string NameInRecord = "generated_folder";

    private const int LargestSearched = 4 << 20;

    /// <summary>Runs the work now, and queues the copy of what it leaves.</summary>
    public static void Perform(Frame frame, Action<Frame> work, Target destination, List<string> skipGlobs, Overwrite overwrite, bool unwraps)
    {
        var output = Run(frame, NameFor(destination, frame), work);
        if (unwraps && Directory.GetFileSystemEntries(output).Length == 0)
            throw new SprkException(
                Codes.NotFound,
                "the generator made nothing in its folder",
                frame.Place,
                "it must write to the folder that it runs in, and not to a full path"
            );
        QueueCopy(frame, unwraps ? Unwrapped(output) : output, destination, skipGlobs, overwrite);
    }

    /// <summary>Runs the work now, even in a dry run, and returns its folder. That lasts until the run ends.</summary>
    public static string Run(Frame frame, string name, Action<Frame> work)
    {
        frame.Run.Builder.FlushBeforeRead(frame, "@generate");
        frame.Run.Builder.PrintMessagesOf(frame.Task);
        return frame.Run.Inputs.Generate(frame.Run, (generators, isReplay) =>
        {
            var folder = generators.NewFolder(name);
            var lane = new Lane(frame.Task.Lane.IsSide) { Scratch = new(frame.Run, generators, folder, isReplay) };

            // A record does not always run the block again, so nothing after it may count on state that it sets.
            var stateBefore = frame.Run.State.Values;
            work(frame.InLane(lane).In(new(folder, ".")));
            frame.Run.Builder.Build(lane);
            frame.Run.State.Values = stateBefore;
            if (lane.Queue is [var late, ..])
                throw new SprkException(Codes.Syntax, "this step cannot be inside @generate", late.Place, "put it after the block");
            return folder;
        });
    }

    /// <summary>The name for the scratch folder of a destination. Generators take the project's name from it.</summary>
    public static string NameFor(Target destination, Frame frame)
    {
        var name = Path.GetFileName(destination.Full) is { Length: > 0 } own ? own : "project";
        if (destination.Full != frame.StartRoot)
            return name;

        // The tool did not choose this name, and a clone of the project may well have another.
        var inputs = frame.Run.Inputs;
        var recorded = inputs.Read(NameInRecord, isSecret: false, () => "", () => name) ?? name;
        if (recorded is "" or "." or ".." || Path.GetFileName(recorded) != recorded)
            throw new SprkException(Codes.BadValue, $"'{recorded}' cannot name a folder");
        inputs.Recorded.Read(NameInRecord, recorded, isSecret: false);
        return recorded;
    }

    /// <summary>The folder inside the output that is all of it and has its name, or else the output itself.</summary>
    public static string Unwrapped(string output)
    {
        var inner = Path.Join(output, Path.GetFileName(output));
        return FileSystem.Names(output).Count == 1 && FileSystem.StatOf(inner).Kind == Kind.Folder ? inner : output;
    }

    /// <summary>Queues the copy of a generator's output, less <c>.git</c>. No hole in it is filled.</summary>
    public static void QueueCopy(Frame frame, string output, Target destination, List<string> skipGlobs, Overwrite overwrite)
    {
        var source = new TemplateFolder(output, Delimiters.Default, ["*"], skipGlobs) { FillsNames = false };
        var scope = frame.BuildScope;
        frame.QueueChange(planner => new CopyPlanner(source, planner, scope, destination, overwrite).Plan());
        WarnOfScratchPath(source, frame);
    }

    private static void WarnOfScratchPath(TemplateFolder source, Frame frame)
    {
        // The random name is enough to look for, and is the same however the path is spelled or escaped.
        var scratchName = Paths.Parts(source.Path)
            .Last(part => part.StartsWith("sprk-", StringComparison.Ordinal) && part != Path.GetFileName(source.Path));
        var mark = Encoding.UTF8.GetBytes(scratchName);
        bool HoldsMark(TemplateFolder.Entry entry) =>
            entry.Stat.Kind switch
            {
                Kind.Link => FileSystem.TargetOf(entry.Path).Contains(scratchName, StringComparison.Ordinal),
                Kind.File => entry.Stat.Size <= LargestSearched && File.ReadAllBytes(entry.Path).AsSpan().IndexOf(mark) >= 0,
                _ => false,
            };
        var holders = source.Walk(source.Top(frame.Place)).Where(HoldsMark).ToList();
        if (holders.Count == 0)
            return;
        var others = holders.Count == 1 ? "holds" : $"and {holders.Count - 1} more hold";
        frame.Run.Warn(
            new(
                Codes.ScratchPath,
                $"'{holders[0].Relative}' {others} the path of the scratch folder, which is gone after this run",
                frame.Place,
                "leave such files out with --skip, or run the command that makes them after the @generate"
            )
        );
    }
}
