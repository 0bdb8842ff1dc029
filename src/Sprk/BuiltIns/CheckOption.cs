using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Loading;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.BuiltIns;

/// <summary><c>--check</c>.</summary>
internal static class CheckOption
{
    public static void Check(ToolTask task, HostServices host)
    {
        var run = task.Frame.Run;
        Document Open(string path) => host.Resolver.OpenNamed(path) ?? host.Loader.Read(path, new(Paths.Parent(path)));
        var documents = task.Args.Select(name => Paths.Full(run.Inputs.Folder, name)).Select(Open).ToList();
        if (task.Args.Count == 0 && host.Resolver.ChosenFile is { } own)
            documents.Add(own);
        List<Fault> found = documents.Count > 0
            ? [.. documents.SelectMany(document => FileCheck.Of(document, host))]
            : FileCheck.Of(run.Tool, host);
        var faults = FaultOrder.Sorted(found);
        var warnings = faults.Count(fault => fault.IsWarning);
        var errors = faults.Count - warnings;
        var fails = errors > 0 || (warnings > 0 && run.Options.IsStrict);
        run.State.Status = fails ? 1 : 0;
        if (run.Options.PrintsJson)
        {
            var described = faults.ConvertAll(fault => Describe(fault, run.Inputs.Folder));
            var report = new OrderedDictionary<string, object?> { ["format"] = 1, ["faults"] = described };
            BuiltInList.Print(task, JsonText.Indented(report));
            return;
        }

        faults.ForEach(run.Reporter.Show);
        if (faults.Count > 0)
            run.Reporter.Tell($"{Phrases.Count(errors, "error")}, {Phrases.Count(warnings, "warning")}");
        else if (run.Environment.Error.IsTerminal)
            run.Reporter.Tell("No faults.");
    }

    private static OrderedDictionary<string, object?> Describe(Fault fault, string folder) =>
        new()
        {
            ["file"] = fault.Place.Source is { } source ? FaultView.PathOf(source, folder) : null,
            ["line"] = fault.Place.Line,
            ["column"] = fault.Place.Column,
            ["length"] = fault.Place.Text.EnumerateRunes().Count(),
            ["severity"] = fault.IsWarning ? "warning" : "error",
            ["code"] = fault.Code,
            ["message"] = fault.Message.Replace($"'{folder}{Path.DirectorySeparatorChar}", "'"),
            ["hint"] = fault.Hint,
        };
}
