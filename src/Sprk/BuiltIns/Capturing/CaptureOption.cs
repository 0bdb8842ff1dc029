using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Loading;
using Sprk.Platform;
using Sprk.Running;

namespace Sprk.BuiltIns;

/// <summary><c>--capture</c>: writes a tool that makes a folder again, with other values.</summary>
internal sealed class CaptureOption(ToolTask task, HostServices host)
{
    private readonly Run run = task.Frame.Run;

    public void Perform()
    {
        var named = FullPath(task.Args[0]);
        var root = FileSystem.Real(named);
        var destination = FileSystem.Real(FullPath(task.Args[1]));
        if (!FileSystem.IsFolder(root))
            throw new SprkException(Codes.MissingFile, $"there is no folder '{named}' to capture");
        RequireEmpty(destination);
        var values = CapturedValue.Parse([.. task.Args.Skip(2)], named);
        var finder = new ValueFinder(values);
        var source = new CaptureSource(root, destination, finder, run.Environment);
        if (source.Entries.TrueForAll(entry => entry.Stat.Kind == Kind.Folder))
            throw new SprkException(Codes.MissingFile, $"'{named}' has no file to capture, apart from what git ignores");
        RequireFound(values, source);

        var tool = new CapturedTool(source, values);
        new CaptureTrial(tool, run, host).Perform();
        task.Frame.QueueChange(planner => tool.Plan(planner, planner.Plan.Find(destination, follow: true)));
        run.Builder.Build();
        new CaptureReport(tool, finder).Lines().ForEach(run.Reporter.Tell);
    }

    // The files of an earlier capture would stay in the template, and the tool would make more than the source.
    private static void RequireEmpty(string destination)
    {
        var isEmptyFolder = FileSystem.IsFolder(destination) && FileSystem.Names(destination).TrueForAll(name => name == ".git");
        if (FileSystem.Exists(destination) && !isEmptyFolder)
            throw new SprkException(Codes.BlockedPath, $"'{destination}' is there already", hint: "name a new or empty folder");
    }

    // The first value has a use in any case, since it names the folder.
    private static void RequireFound(List<CapturedValue> values, CaptureSource source)
    {
        var found = source.Texts.SelectMany(text => text.Matches).Select(match => match.Form.Value);
        if (values.Skip(1).Except(found).FirstOrDefault() is { } missing)
        {
            throw new SprkException(
                Codes.NotFound,
                $"'{missing.Text}' is in no name or text as a whole word, so {missing.Name} would replace nothing",
                hint: "check its spelling, and that it is not always part of a longer value"
            );
        }
    }

    private string FullPath(string word) =>
        word.Length > 0 ? Paths.Full(run.Inputs.Folder, word) : throw new SprkException(Codes.Usage, "a folder's name is empty");
}
