using Sprk.Platform;
using Sprk.Running;
using Sprk.Text;

namespace Sprk.BuiltIns;

/// <summary>Says what a capture replaced, what it had to choose, and what it left.</summary>
internal sealed class CaptureReport(CapturedTool tool, ValueFinder finder)
{
    private const int MostListed = 10;

    public List<string> Lines()
    {
        var source = tool.Source;
        var files = source.Entries.Count(entry => entry.Stat.Kind != Kind.Folder);
        List<string> lines = [$"Captured {Phrases.Count(files, "file")}, with holes in {tool.Marks.Open} {tool.Marks.Close}."];
        var uses = source.Texts.SelectMany(text => text.Matches).CountBy(match => match.Form).ToList();
        var ordered = uses.OrderBy(use => tool.Values.IndexOf(use.Key.Value)).ThenBy(use => use.Key.Code, StringComparer.Ordinal);
        foreach (var (form, count) in ordered)
        {
            var textWidth = uses.Max(use => use.Key.Text.Length);
            var codeWidth = uses.Max(use => use.Key.Code.Length);
            lines.Add($"  {form.Text.PadRight(textWidth)}  {form.Code.PadRight(codeWidth)}  {Phrases.Count(count, "time")}");
        }

        var first = tool.Values[0];
        if (!uses.Exists(use => use.Key.Value == first))
            lines.Add($"'{first.Text}' is in no name or text, so {first.Name} only names the folder.");
        lines.AddRange(Choices([.. uses.Select(use => use.Key)]));
        AddList(lines, "Similar words that stay", finder.SimilarWords);
        AddList(lines, "Not replaced in", source.Unreplaced);
        AddList(lines, "Left out", source.LeftOut);
        return lines;
    }

    private static void AddList(List<string> lines, string heading, IReadOnlyCollection<string> items)
    {
        if (items.Count > 0)
            lines.Add($"{heading}: {Phrases.FirstFew(items, MostListed)}");
    }

    private IEnumerable<string> Choices(List<ValueForm> used)
    {
        foreach (var value in tool.Values)
        {
            var isOneWord = value.Text.Any(char.IsLetter) && !Casing.Join(value.Text, " ", word => word).Contains(' ');
            if (isOneWord && used.Exists(form => form.Value == value))
                yield return $"'{value.Text}' is one word, so several letter cases fit it. Those above were chosen.";
        }

        foreach (var form in used.DistinctBy(form => form.Text))
        {
            if (finder.FormsOf(form.Text).Find(other => other.Value != form.Value) is { } rival)
                yield return $"'{form.Text}' fits both {form.Value.Name} and {rival.Value.Name}, and went to {form.Value.Name}.";
        }
    }
}
