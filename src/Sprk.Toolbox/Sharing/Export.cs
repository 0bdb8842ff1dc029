using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Finding;
using Sprk.Hosting;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Sharing;

/// <summary><c>--export</c>: a tool's own Sprkfile, with each tool that it draws on in a folder under <c>_tools</c>.</summary>
internal static class Export
{
    public static void Perform(BuiltInCall call, Session session)
    {
        var tool = call.Args[0] == call.Tool.Name ? call.Tool : session.Catalog.Get(call.Args[0]);
        if (tool.Sections.Count == 0 || tool.Processes.Any(process => process.HasCall))
            throw new SprkException(Codes.Usage, $"'{tool.Name}' is written in C#, at least in part, so it cannot be exported");
        session.Engine.RefuseErrors(tool);
        var top = Paths.Full(session.Environment.Folder, call.Args[1]);
        var folders = tool.Sections.Index().ToDictionary(one => one.Item, one => FolderOf(tool, one.Index, top));
        foreach (var (section, folder) in folders)
        {
            var imports = section
                .Named.Select(other => Path.Join(folders[other], session.FileName))
                .Select(path => $"@import {Paths.Relative(folder, path)}\n");
            var needsName = section.Place.Length == 0 && (folder != top || section.Name != Document.DefaultName);
            var heading = string.Concat(imports) + (needsName ? $"@tool {section.Name}\n" : "");
            var snippets = folder == top ? StoredSnippets(tool, session) : "";
            void Fill(Bundle bundle)
            {
                var body = LineEndings.WithFinal(bundle.Add(section).TrimEnd('\n'));
                bundle.Write(Path.Join(folder, session.FileName), heading + body + snippets);
            }

            call.QueueBundle(section.Document.Location.Folder, folder, Fill, isForOthers: true);
        }
    }

    // The last section is the tool's own.
    private static string FolderOf(Tool tool, int index, string top)
    {
        var section = tool.Sections[index];
        if (section == tool.Sections[^1])
            return top;
        var isNameShared = tool.Sections.Count(other => other.Name == section.Name) > 1;
        return Path.Join(top, "_tools", isNameShared ? $"{section.Name}-{index + 1}" : section.Name);
    }

    private static string StoredSnippets(Tool tool, Session session)
    {
        var used = session.Engine.SnippetsOf(tool);
        return string.Concat(
            session
                .Hooks.StoredSnippets()
                .Where(pair => !tool.Snippets.ContainsKey(pair.Key) && used.Contains(pair.Key.Replace('-', '_')))
                .Select(pair => Engine.BlockOfSnippet(pair.Key, pair.Value))
        );
    }
}
