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

    private static System.Text.RegularExpressions.Regex IgnoreComment =>
        field ??= Patterns.Parse(@"\A#\s*sprk:\s*ignore\[([^]]*)\]", default);

    private ILookup<int, Step> StepsByLine =>
        field ??= steps.Where(step => step.Place.Source == document.Source).ToLookup(step => step.Place.Line);

    // Warnings in other files are kept under line 0.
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

    /// <summary>Removes the warnings that the comments silence, and adds one for each comment that silences nothing.</summary>
    public void Apply()
    {
        List<Fault> unused = [];
        var previousLine = 0;
        var targetLine = 0;

        // Comments are read from the bottom up, so that all those in a row apply to the line below the last of them.
        foreach (var comment in document.Comments.OrderByDescending(comment => comment.Offset))
        {
            var isAboveComment = comment.Line + 1 == previousLine;
            if (!isAboveComment)
                targetLine = comment.Line + 1;
            previousLine = comment.Line;
            foreach (var code in RuleCheck.SplitChoices(IgnoreComment.Match(comment.Text).Groups[1].Value).Distinct())
            {
                var candidates = code == Codes.LegacyEncoding ? [document.Warning] : WarningsAt(targetLine);
                var covered = candidates.Where(warning => warning?.Code == code).ToList();
                silenced.UnionWith(covered!);
                if (covered.Count == 0)
                    unused.Add(Unused(code, comment));
            }
        }

        faults.RemoveAll(silenced.Contains);
        faults.AddRange(unused);
    }

    private static Fault Unused(string code, SourceRange comment)
    {
        if (Codes.Warnings.Contains(code))
            return new(Codes.UnusedIgnore, $"the next line has no warning '{code}'", comment, "remove this comment");
        var hint = Suggestion.For(code, Codes.Warnings);
        return new(Codes.UnusedIgnore, $"'{code}' is not a warning, and only those can be ignored", comment, hint);
    }

    // No comment can stand inside content or a template, so a comment above the step covers those too.
    private IEnumerable<Fault?> WarningsAt(int line)
    {
        var step = StepsByLine[line].FirstOrDefault();
        var last = step?.Content?.Place is { Length: > 0 } content ? content.Slice(content.Length - 1, 0).Line : line;
        var own = Enumerable.Range(line, last - line + 1).SelectMany(one => WarningsByLine[one]);
        if (step?.Directive.SourceOf(step) is not { } stepSource)
            return own;

        // A path with holes covers the whole folder before its first hole.
        var word = stepSource.Path;
        var leadingText = word.Text.Pieces.TakeWhile(piece => piece.Kind == PieceKind.Literal);
        var prefix = string.Concat(leadingText.Select(piece => piece.Text));
        var folder = prefix[..(prefix.LastIndexOf('/') + 1)] + ".";
        var source = Paths.Full(document.Location.Folder, word.Literal ?? folder);
        return own.Concat(WarningsByLine[0].Where(warning => warning.Place.Source is { } file && Paths.Holds(source, file.Path)));
    }
}
