using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Loading;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Hosting;

/// <summary>Writes <c>@snippet</c> blocks.</summary>
internal static class SnippetBlock
{
    /// <summary>A snippet as the lines of a Sprkfile.</summary>
    public static string Of(string name, string text)
    {
        // Eight spaces keep a tab in the text at a tab stop, so that it is read back as a tab.
        var indent = new string(' ', text.Contains('\t') ? 8 : 4);
        var lines = LineEndings.Split(text);
        var block = $"@snippet {name}\n" + string.Concat(lines.Select(line => line.Length == 0 ? "\n" : $"{indent}{line}\n"));
        var content = Line.Split(block).Skip(1).Where(line => !line.IsBlank).ToList();
        if (content.Exists(line => line.Indent < content[0].Indent))
            throw new SprkException(
                Codes.BadValue,
                $"the first line of '{name}' is indented deeper than a later one, which a @snippet block cannot hold"
            );
        return block;
    }

    /// <summary>Adds a snippet to the active tool if the file has that tool, and otherwise to the file's first tool.</summary>
    public static void Embed(string name, string text, string path, ToolTask task, Loader loader)
    {
        var target = new Target(Paths.Parent(path), Path.GetFileName(path), MayLeaveRoot: true);
        var block = Of(name, text);
        task.Frame.QueueChange(planner => planner.Edit(target, creates: true, block, file =>
            {
                var source = new Source(path, LineEndings.ToLineFeeds(file.Text));
                var sections = loader.Read(source, new(target.Root)).Sections;
                var section = sections.Find(one => one.Name == task.Tool.Name) ?? sections[0];
                var old = section.Directives.Find(part =>
                    part.Directive.Has(Traits.HoldsSnippet)
                    && source.Text.AsSpan((part.Place.Offset + part.Place.Length)..part.End).Trim().SequenceEqual(name)
                );
                if (old is null && section == sections[^1])
                    return file.Add(new(name, block, Anchor.End) { Again = true });
                var start = old is null ? CountOwnLines(source.Text[..section.End]) : old.Place.Line - 1;
                var count = old is null ? 0 : old.Content.Count + 1;
                var lines =
                    file.Ending == "\r"
                        ? [.. LineEndings.SplitKeeping(source.Text).Select(line => LineEndings.To("\r", line))]
                        : LineEndings.SplitKeeping(file.Text);
                file.Text = string.Concat([.. lines.Take(start), LineEndings.To(file.Ending, block), .. lines.Skip(start + count)]);
                return true;
            }));
    }

    // The blank lines and comments above a @tool line belong to that tool.
    private static int CountOwnLines(string before) =>
        LineEndings.SplitKeeping(before).FindLastIndex(line => !string.IsNullOrWhiteSpace(line) && line[0] != '#') + 1;
}
