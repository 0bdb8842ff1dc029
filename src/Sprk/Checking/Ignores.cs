using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Checking;

/// <summary>The comments <c># sprk: ignore[CODE]</c> of one file.</summary>
internal sealed class Ignores(Document document, IEnumerable<Step> steps, List<Fault> faults)
{
    private readonly HashSet<Fault> silenced = [];

    private static System.Text.RegularExpressions.Regex Mark =>
        field ??= Patterns.Parse(@"\A#\s*sprk:\s*ignore\[([^]]*)\]", default);

    private ILookup<int, Step> StepsByLine =>
        field ??= steps.Where(step => step.Place.Source == document.Source).ToLookup(step => step.Place.Line);

    // Those of other files are at line 0.
    private ILookup<int, Fault> WarningsByLine =>
        field ??= faults
            .Where(fault => fault.IsWarning)
            .ToLookup(fault => fault.Place.Source == document.Source ? fault.Place.Line : 0);

    public static bool Silences(Tool tool, Fault warning)
    {
        if (tool.Sections.Find(section => section.Document.Source == warning.Place.Source) is not { } section)
            return false;
        List<Fault> left = [warning];
        new Ignores(section.Document, tool.AllSteps, left).Apply();
        return !left.Contains(warning);
    }

    /// <summary>Takes away the warnings that they silence, and adds one for each that silences nothing.</summary>
    public void Apply()
    {
        List<Fault> unused = [];
        var (below, target) = (0, 0);
        foreach (var comment in document.Comments.OrderByDescending(comment => comment.Offset))
        {
            (below, target) = (comment.Line, comment.Line + 1 == below ? target : comment.Line + 1);
            foreach (var code in RuleCheck.SplitChoices(Mark.Match(comment.Text).Groups[1].Value).Distinct())
            {
                var covered = (code == Codes.LegacyEncoding ? [document.Warning] : WarningsAt(target))
                    .Where(warning => warning?.Code == code)
                    .ToList();
                silenced.UnionWith(covered!);
                if (covered.Count == 0)
                    unused.Add(Unused(code, comment));
            }
        }

        faults.RemoveAll(silenced.Contains);
        faults.AddRange(unused);
    }

    private static Fault Unused(string code, SourceRange comment) =>
        Codes.Warnings.Contains(code)
            ? new(Codes.UnusedIgnore, $"the next line has no warning '{code}'", comment, "remove this comment")
            : new(
                Codes.UnusedIgnore,
                $"'{code}' is not a warning, and only those can be ignored",
                comment,
                Suggestion.For(code, Codes.Warnings)
            );

    // No comment can stand inside content or a template, so one above the step speaks for those too.
    private IEnumerable<Fault?> WarningsAt(int line)
    {
        var step = StepsByLine[line].FirstOrDefault();
        var last = step?.Content?.Place is { Length: > 0 } content ? content.Slice(content.Length - 1, 0).Line : line;
        var own = Enumerable.Range(line, last - line + 1).SelectMany(one => WarningsByLine[one]);
        if (step?.Directive.SourceOf(step) is not { Path: var word })
            return own;
        var path = string.Concat(word.Text.Pieces.TakeWhile(piece => piece.Kind == PieceKind.Literal).Select(piece => piece.Text));
        var source = Paths.Full(document.Location.Folder, word.Literal ?? path[..(path.LastIndexOf('/') + 1)] + ".");
        return own.Concat(WarningsByLine[0].Where(warning => warning.Place.Source is { } file && Paths.Holds(source, file.Path)));
    }
}
