using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Loading;
using Sprk.Platform;
using Sprk.Refresh;
using Sprk.Running;

namespace Sprk.BuiltIns;

/// <summary>Tries a captured tool in a scratch folder: it must pass a strict check, and give the source back.</summary>
internal sealed class CaptureTrial(CapturedTool captured, Run run, HostServices host)
{
    public void Perform()
    {
        using var scratch = new Scratch();
        var folder = Path.Join(scratch.Folder, "tool");
        var planner = new Planner(run, new(), new(), keeps: _ => false);
        var top = planner.Plan.Find(folder, follow: true);
        captured.Plan(planner, top);
        Save(top, new Disk());

        var trialHost = host.WithNewLoader();
        var document = trialHost.Loader.Read(Path.Join(folder, CapturedTool.FileName), new(folder));
        var faults = FileCheck.Of(document, trialHost);
        var ignorable = faults.ConvertAll(found => found.Code).FindAll(code => CapturedTool.ReasonToIgnore(code) is not null);
        if (!captured.IgnoredWarnings.IsSupersetOf(ignorable))
        {
            // An ignore comment that silences nothing is a warning itself, so the tool gets one only now.
            captured.IgnoredWarnings.UnionWith(ignorable);
            Perform();
            return;
        }

        if (faults is [var fault, ..])
            throw Refusal($"the tool would not pass --check: {fault.Message}", "choose other names or values");
        Compare(Generate(trialHost.Loader.Build(document.Sections[0]), scratch.AddFolder("made")));
    }

    private static SprkException Refusal(string message, string hint) => new(Codes.Failed, message, hint: hint);

    private static void Save(Node node, Disk disk)
    {
        if (node.Kind == Kind.File)
        {
            disk.CreateFile(node.Path, node.Content, node.Mode);
        }
        else if (node.Kind == Kind.Link)
        {
            disk.CreateLink(node.Path, node.Target);
        }
        else
        {
            disk.CreateFolder(node.Path);
            node.Children().ForEach(child => Save(child, disk));
        }
    }

    private static bool IsSame(SourceEntry entry, Node node)
    {
        if (node.Kind != entry.Stat.Kind)
            return false;
        if (node.Kind == Kind.Link)
            return node.Target == entry.Text!.Text;
        if (node.Kind == Kind.Folder)
            return true;
        var runsAlike = (node.FinalMode & Modes.OwnerRuns) == (entry.Stat.Mode & Modes.OwnerRuns);
        return runsAlike && node.Content.SameAs(new(entry.Path, entry.Stat.Size));
    }

    private static IEnumerable<Node> Under(Node folder) =>
        folder.Children().SelectMany(child => child.Kind == Kind.Folder ? Under(child).Prepend(child) : [child]);

    /// <summary>Runs the tool as a refresh would, which writes nothing, and gives the folder that it plans.</summary>
    private Node Generate(Tool tool, string start)
    {
        var arguments = captured.Values.Select(value => KeyValuePair.Create<string, List<string>?>(value.Name, [value.Text]));
        var recorded = new RecordedRun(new(tool.Name), "..", run.Inputs.Now, [new(CapturedTool.Flag, new(arguments))]);
        var root = Path.Join(start, captured.Values[0].Text);
        var generation = Generation.Of(run, tool, recorded, root, StandIns.For, _ => true, recorded.Files);

        // A generation has only files, so the folder is found by going up from one of them.
        var (path, node) = generation.Files.First();
        foreach (var _ in path.Split('/'))
            node = node.Parent!;
        return node;
    }

    private void Compare(Node top)
    {
        const string Hint = "nothing was written; list that path in .gitignore, or choose other values";
        var made = Under(top).ToDictionary(node => Paths.Relative(top.Path, node.Path));
        foreach (var entry in captured.Source.Entries)
        {
            if (!made.Remove(entry.Relative, out var node) || !IsSame(entry, node))
                throw Refusal($"the tool would not give '{entry.Path}' back as it is", Hint);
        }

        if (made.Keys.FirstOrDefault() is { } extra)
            throw Refusal($"the tool would also make '{extra}'", Hint);
    }
}
