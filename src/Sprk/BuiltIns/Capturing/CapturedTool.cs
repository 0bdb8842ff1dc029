using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Text;

namespace Sprk.BuiltIns;

/// <summary>The Sprkfile and the template that a capture writes.</summary>
internal sealed class CapturedTool(CaptureSource source, List<CapturedValue> values)
{
    public const string Flag = "--new";
    public const string FileName = "Sprkfile";

    private const string TemplateName = "template";

    public CaptureSource Source => source;

    public List<CapturedValue> Values => values;

    public Delimiters Marks { get; } = Candidates().First(marks => source.Texts.All(text => text.Suits(marks)));

    /// <summary>The codes of the warnings that the tool silences, because the source itself causes them.</summary>
    public SortedSet<string> IgnoredWarnings { get; } = new(StringComparer.Ordinal);

    /// <summary>Why a faithful copy of a project may have this warning, or null if that would be a fault of the capture.</summary>
    public static string? ReasonToIgnore(string code) =>
        code switch
        {
            Codes.ForeignSyntax => "the project has templates of its own",
            Codes.WindowsName => "the project has names that Windows cannot store",
            _ => null,
        };

    /// <summary>Whether a path means itself between double quotes in a step.</summary>
    public static bool FitsWord(string path) => path.All(c => char.IsLetterOrDigit(c) || " ./_-+,=@()".Contains(c));

    public void Plan(Planner planner, Node folder)
    {
        planner.MakeFolder(folder);
        planner.Write(folder.Child(FileName), new(StrayBytes.Encode(Sprkfile())), Overwrite.Ask, mode: null);
        var template = folder.Child(TemplateName);
        planner.MakeFolder(template);
        foreach (var entry in source.Entries.Where(entry => !entry.NeedsLinkStep))
        {
            var node = planner.Plan.Find(template, entry.PathWithHoles(Marks), follow: false);
            if (entry.Stat.Kind == Kind.File)
                planner.WriteCopy(node, entry.ContentWithHoles(Marks), Overwrite.Ask, entry.Stat.Mode, isFilled: false);
            else if (entry.Stat.Kind == Kind.Link)
                planner.Link(node, entry.Text!.Text, Overwrite.Ask);
            else if (planner.MakeFolder(node))
                node.Mode = planner.CopiedModes.Of(entry.Stat.Mode);
        }
    }

    // All of these can stand in a file's name on Windows. The list has no end, so one of them always suits.
    private static IEnumerable<Delimiters> Candidates()
    {
        yield return Delimiters.Default;
        yield return Delimiters.Default with { Open = "[[", Close = "]]" };
        yield return Delimiters.Default with { Open = "[%", Close = "%]" };
        yield return Delimiters.Default with { Open = "{=", Close = "=}" };
        yield return Delimiters.Default with { Open = "^[", Close = "]^" };
        for (var number = 1; ; number++)
            yield return Delimiters.Default with { Open = $"[{number}%", Close = $"%{number}]" };
    }

    private string Sprkfile()
    {
        List<string> lines = [];
        if (Marks != Delimiters.Default)
            lines.AddRange([$"@delims {Marks.Open} {Marks.Close}", ""]);
        var labels = string.Join(' ', values.Select(value => value.Name.ToUpperInvariant()));
        lines.Add($" {Flag} {labels}  start a project in the folder {values[0].Name.ToUpperInvariant()}");
        lines.Add($"     @enter {Marks.Open} {values[0].Name} {Marks.Close}");
        lines.AddRange(IgnoredWarnings.Select(code => $"     # sprk: ignore[{code}] {ReasonToIgnore(code)}"));
        lines.Add($"     @copy {TemplateName}");
        foreach (var link in source.Entries.Where(entry => entry.NeedsLinkStep))
            lines.Add($"     @link \"{link.Text!.WithHoles(Marks)}\" \"{link.PathWithHoles(Marks)}\"");
        lines.Add("     @record");
        return string.Join('\n', lines) + "\n";
    }
}
