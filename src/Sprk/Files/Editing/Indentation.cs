using Sprk.Text;

namespace Sprk.Files;

/// <summary>Chooses the indentation of inserted lines from their neighbours.</summary>
/// <param name="language">The file's language.</param>
/// <param name="fileText">The file, which shows how deep one level is.</param>
internal sealed class Indentation(Language language, string fileText)
{
    private const int MostLinesRead = 200;

    // Empty if the file indents nothing.
    private string FileStep => field ??= FindStep(fileText, language);

    public static ReadOnlySpan<char> Of(ReadOnlySpan<char> line) => line[..^line.TrimStart(" \t").Length];

    /// <summary>One level of indentation, as the text has it; two spaces when it has none.</summary>
    public static string StepOf(ReadOnlySpan<char> text) => FindStep(text, new("")) is { Length: > 0 } step ? step : "  ";

    /// <summary>
    /// For content between <paramref name="above"/>, which ends with the anchor line, and <paramref name="below"/>.
    /// </summary>
    public string After(ReadOnlySpan<char> above, ReadOnlySpan<char> below, string content)
    {
        var anchor = TextLines.Last(above);
        if (IsMarginComment(anchor))
            return AtMarginComment(above, below, content);
        var first = TextLines.FirstWithText(content);
        var next = FirstCode(below);
        if (language.Family == LanguageFamily.Make && IsRule(anchor) && next is not ['\t', ..])
            return IsRecipe(content) ? "\t" : "";
        if (Language.Width(next) > Language.Width(anchor))
            return Of(next).ToString();
        var isEmptyElement = OpensTag(anchor.Trim()) && next.TrimStart().StartsWith("</") && Of(next).Length == Of(anchor).Length;
        var opensBlock = language.Opens(anchor) || isEmptyElement;
        if (language.Family == LanguageFamily.Yaml && Language.IsDashItem(anchor))
            return UnderDashItem(anchor, first, opensBlock);
        var hasFlatList = language.Depth(next) > language.Depth(anchor);
        var isIndentedAlready = Of(first).Length > 0 && anchor.TrimEnd() is not [.., '{' or '[' or '(' or '>'];
        if (!opensBlock || hasFlatList || isIndentedAlready)
            return Of(anchor).ToString();

        // A block that holds only a comment shows its depth by that.
        var comment = TextLines.FirstWithText(below);
        return Language.Width(comment) > Language.Width(anchor) ? Of(comment).ToString() : Deeper(Of(anchor));
    }

    /// <summary>
    /// For content between <paramref name="above"/> and <paramref name="below"/>, which starts with the anchor line.
    /// </summary>
    public string Before(ReadOnlySpan<char> above, ReadOnlySpan<char> below, string content)
    {
        var anchor = TextLines.First(below);
        return IsMarginComment(anchor) ? AtMarginComment(above, below, content) : BeforeLine(above, anchor, content);
    }

    public string Deeper(ReadOnlySpan<char> indent) => string.Concat(indent, StepAfter(indent));

    /// <summary>Rewrites the content's own indentation in tabs or in spaces, whichever the place has.</summary>
    public string Matched(string content, string indent)
    {
        var isSourceCode = language.Family is not (LanguageFamily.Unknown or LanguageFamily.Markdown or LanguageFamily.Make);
        var isInRecipe = language.Family == LanguageFamily.Make && indent.Length > 0;
        if (isInRecipe || (indent.Length == 0 && (!isSourceCode || FileStep.Length == 0)))
            return content;
        var step = StepAfter(indent);
        var ownStep = FindStep(content, language);
        if (ownStep.Length == 0 || ownStep[0] == step[0])
            return content;
        return string.Concat(LineEndings.SplitKeeping(content).Select(line => WithStep(line, ownStep, step)));
    }

    private static string WithStep(string line, string ownStep, string step)
    {
        var levels = (line.Length - line.AsSpan().TrimStart(ownStep[0]).Length) / ownStep.Length;
        return string.Concat(Enumerable.Repeat(step, levels)) + line[(levels * ownStep.Length)..];
    }

    private static string FindStep(ReadOnlySpan<char> text, Language language)
    {
        foreach (var line in text.EnumerateLines())
        {
            // A line that starts with '*' is the inside of a block comment, which is one space off.
            var indent = Of(line);
            if (indent.Length > 0 && language.IsCode(line) && line.TrimStart()[0] != '*')
                return indent[0] == '\t' ? "\t" : new(' ', Math.Min(line.IndexOfAnyExcept(' '), 4));
        }

        return "";
    }

    private static bool OpensTag(ReadOnlySpan<char> line) =>
        line is ['<', not ('/' or '!' or '?'), .., '>'] && !line.EndsWith("/>") && !line.Contains("</", StringComparison.Ordinal);

    // Special targets such as .PHONY take no recipe.
    private static bool IsRule(ReadOnlySpan<char> line) =>
        line is not (['\t' or '#', ..] or ['.', >= 'A' and <= 'Z', ..] or [.., '\\']) && line.Contains(':') && !line.Contains('=');

    private static bool IsRecipe(ReadOnlySpan<char> content)
    {
        var line = TextLines.First(content);
        if (line is ['@', ..])
            return true;
        var hasOwnRecipe = content.IndexOf("\n\t") >= 0;
        var name = line[..Math.Max(line.IndexOfAny(":=?+"), 0)].TrimEnd();
        var isRuleOrVariable = !name.IsEmpty && !name.Contains(' ') && line[name.Length..] is not ['=', not ' ', ..];
        var isDirective = TextLines.FirstWord(line) is "include" or "-include" or "ifeq" or "ifneq" or "ifdef" or "ifndef";
        return line is not ([] or ['\t', ..]) && !hasOwnRecipe && !isRuleOrVariable && !isDirective;
    }

    private string StepAfter(ReadOnlySpan<char> indent)
    {
        var step = FileStep.Length > 0 ? FileStep : language.UsualStep;
        if (indent.IsEmpty || indent[^1] == step[0])
            return step;
        return indent[^1] == '\t' ? "\t" : new(' ', Math.Min(indent.Length, 4));
    }

    private bool IsMarginComment(ReadOnlySpan<char> line) => Of(line).IsEmpty && language.IsComment(line);

    private string AtMarginComment(ReadOnlySpan<char> above, ReadOnlySpan<char> below, string content)
    {
        var rest = above;
        var previous = TextLines.TakeLast(ref rest);
        for (var read = 0; read < MostLinesRead && !rest.IsEmpty && !language.IsCode(previous); read++)
            previous = TextLines.TakeLast(ref rest);
        var next = FirstCode(below);
        var needsBody = language.Family == LanguageFamily.Python && language.Opens(previous);
        if (needsBody && Language.Width(next) <= Language.Width(previous))
            return Deeper(Of(previous));
        return BeforeLine(above, next, content);
    }

    private string UnderDashItem(ReadOnlySpan<char> anchor, ReadOnlySpan<char> first, bool opensBlock)
    {
        var keyColumn = new string(' ', anchor.Length - anchor.TrimStart(" -").Length);
        if (Of(first).Length > 0)
            return Of(anchor).ToString();
        if (opensBlock)
            return Deeper(keyColumn);
        var addsKey = anchor.IndexOf(": ") >= 0 && language.IsCode(first) && !Language.IsDashItem(first);
        return addsKey ? keyColumn : Of(anchor).ToString();
    }

    private string BeforeLine(ReadOnlySpan<char> above, ReadOnlySpan<char> anchor, string content)
    {
        var first = TextLines.FirstWithText(content);
        var closesByWord = language.StartsBranch(anchor) || (language.Closes(anchor) && !TextLines.FirstWord(anchor).IsEmpty);
        var closesBlock = closesByWord ? !language.StartsBranch(first) && Of(first).IsEmpty : language.Closes(anchor);
        if (!closesBlock)
            return Of(anchor).ToString();
        var width = Language.Width(anchor);
        string? inner = null;
        string? comment = null;
        for (var read = 0; read < MostLinesRead && !above.IsEmpty; read++)
        {
            var line = TextLines.TakeLast(ref above);
            if (language.IsComment(line) && Language.Width(line) > width)
                comment = Of(line).ToString();
            if (!language.IsCode(line))
                continue;
            if (Language.Width(line) <= width)
            {
                // Some files do not indent inside a pair at all, as HTML often does not inside <body>.
                var opensBlock = OpensTag(line.Trim()) || language.Opens(line);
                var isFlat = Language.Width(line) == width && !opensBlock;
                return inner ?? comment ?? (isFlat ? Of(anchor).ToString() : Deeper(Of(anchor)));
            }

            if (inner is null || Language.Width(line) < Language.Width(inner))
                inner = Of(line).ToString();
        }

        return inner ?? comment ?? Deeper(Of(anchor));
    }

    // The result is empty if there is none nearby.
    private ReadOnlySpan<char> FirstCode(ReadOnlySpan<char> text)
    {
        for (var read = 0; read < MostLinesRead && !text.IsEmpty; read++)
        {
            var line = TextLines.TakeFirst(ref text);
            if (language.IsCode(line))
                return line;
        }

        return [];
    }
}
