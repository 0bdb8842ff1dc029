using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Finding;
using Sprk.Keeping;
using Sprk.Loading;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Sharing;

/// <summary><c>--export</c>: a tool's own Sprkfile, with each tool that it draws on in a folder under <c>_tools</c>.</summary>
internal static class Export
{
    public static void Perform(ToolTask task, Session session)
    {
        var tool = task.Args[0] == task.Tool.Name ? task.Tool : session.Catalog.Get(task.Args[0]);
        if (tool.Sections.Count == 0 || tool.Processes.Any(process => process.HasCall))
            throw new SprkException(Codes.Usage, $"'{tool.Name}' is written in C#, at least in part, so it cannot be exported");
        var errors = FileCheck.Of(tool, task.Frame.Run).FindAll(fault => !fault.IsWarning);
        if (tool.Faults.Count + errors.Count > 0)
            throw new SprkException([.. tool.Faults, .. errors]);
        var top = Paths.Full(session.Environment.Folder, task.Args[1]);
        var folders = tool
            .Sections.Index()
            .ToDictionary(
                one => one.Item,
                one =>
                    one.Item == tool.Sections[^1]
                        ? top
                        : Path.Join(
                            top,
                            "_tools",
                            tool.Sections.Count(other => other.Name == one.Item.Name) > 1
                                ? $"{one.Item.Name}-{one.Index + 1}"
                                : one.Item.Name
                        )
            );
        task.Frame.QueueChange(planner =>
        {
            foreach (var (section, folder) in folders)
            {
                var bundle = new Bundle(planner, section.Document.Location.Folder, folder) { IsForOthers = true };
                var imports = section.Named.Select(other =>
                    $"@import {Paths.Relative(folder, Path.Join(folders[other], session.FileName))}\n"
                );
                var heading =
                    section.Place.Length == 0 && (folder != top || section.Name != Document.DefaultName)
                        ? $"@tool {section.Name}\n"
                        : "";
                var text = string.Concat(imports) + heading + LineEndings.WithLast(bundle.Add(section).TrimEnd('\n'));
                bundle.Write(
                    Path.Join(folder, session.FileName),
                    folder == top ? text + StoredSnippets(tool, task.Frame.Run, session) : text
                );
            }
        });
    }

    private static string StoredSnippets(Tool tool, Run run, Session session)
    {
        var used = FileCheck.SnippetsOf(tool, run);
        return string.Concat(
            session
                .Snippets()
                .Where(pair => !tool.Snippets.ContainsKey(pair.Key) && used.Contains(pair.Key.Replace('-', '_')))
                .Select(pair => SnippetBlock.Of(pair.Key, pair.Value))
        );
    }
}
