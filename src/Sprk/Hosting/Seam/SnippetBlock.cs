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
        return
            Line.Split(block).Skip(1).Where(line => !line.IsBlank).ToList() is [var first, ..] all
            && all.Exists(line => line.Indent < first.Indent)
            ? throw new SprkException(
                Codes.BadValue,
                $"the first line of '{name}' is indented deeper than a later one, which a @snippet block cannot hold"
            )
            : block;
    }

    /// <summary>Gives a snippet to the active tool if the file holds it, and else to the file's first.</summary>
    public static void Embed(string name, string text, string path, ToolTask task, Loader loader)
    {
        var (target, block) = (new Target(Paths.Parent(path), Path.GetFileName(path), IsFree: true), Of(name, text));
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
                var (start, count) = old is null
                    ? (LinesOfOwn(source.Text[..section.End]), 0)
                    : (old.Place.Line - 1, old.Content.Count + 1);
                var lines =
                    file.Ending == "\r"
                        ? [.. LineEndings.SplitKeeping(source.Text).Select(line => LineEndings.To("\r", line))]
                        : LineEndings.SplitKeeping(file.Text);
                file.Text = string.Concat([.. lines.Take(start), LineEndings.To(file.Ending, block), .. lines.Skip(start + count)]);
                return true;
            }));
    }

    // The blank lines and comments above a @tool line belong to that tool.
    private static int LinesOfOwn(string before) =>
        LineEndings.SplitKeeping(before).FindLastIndex(line => !string.IsNullOrWhiteSpace(line) && line[0] != '#') + 1;
}
