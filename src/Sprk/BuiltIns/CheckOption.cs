using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Loading;
using Sprk.Text;

namespace Sprk.BuiltIns;

/// <summary><c>--check</c>.</summary>
internal static class CheckOption
{
    public static void Check(ToolTask task)
    {
        var run = task.Frame.Run;
        var documents = task.Args.Select(name => Paths.Full(run.Folder, name)).Select(run.Host.Open).ToList();
        if (task.Args.Count == 0 && run.Host.Unchosen is { } own)
            documents.Add(own);
        var faults = Checker.InOrder(
            documents.Count > 0 ? [.. documents.SelectMany(document => FileCheck.Of(document, run))] : FileCheck.Of(run.Tool, run)
        );
        var (errors, warnings) = (faults.Count(fault => !fault.IsWarning), faults.Count(fault => fault.IsWarning));
        run.Status = errors > 0 || (warnings > 0 && run.Line.Has("strict")) ? 1 : 0;
        if (run.Line.Has("json"))
        {
            BuiltInList.Print(
                task,
                JsonText.Indented(
                    new OrderedDictionary<string, object?>
                    {
                        ["format"] = 1,
                        ["faults"] = faults.ConvertAll(fault => Describe(fault, run.Folder)),
                    }
                )
            );
            return;
        }

        faults.ForEach(run.Reporter.Show);
        if (faults.Count > 0 || run.Environment.Error.IsTerminal)
            run.Reporter.Tell(
                faults.Count == 0
                    ? "No faults."
                    : $"{errors} {(errors == 1 ? "error" : "errors")}, {warnings} {(warnings == 1 ? "warning" : "warnings")}"
            );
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
