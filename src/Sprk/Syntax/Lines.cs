using Sprk.Diagnostics;

namespace Sprk.Syntax;

/// <summary>The lines of a Sprkfile, what kind each is, and how far they have been read.</summary>
internal sealed class Lines(Document document)
{
    private const int MaxFaults = 200;
    private const char IdeographicSpace = '\u3000';

    private readonly string text = document.Source.Text;
    private readonly List<Line> lines = Line.Split(document.Source.Text);

    public int Count => lines.Count;

    /// <summary>The index of the first line that nothing has taken.</summary>
    public int Next { get; set; }

    public bool HasTooManyFaults => document.Faults.Count >= MaxFaults;

    public bool HasMore => Next < Count && !HasTooManyFaults;

    public bool NextIsText => Next < Count && IsText(lines[Next]);

    public Line this[int index] => lines[index];

    public List<Line> Slice(int start, int count) => lines.Slice(start, count);

    public ReadOnlySpan<char> TextOf(Line line) => text.AsSpan(line.First..line.End);

    public SourceRange PlaceOf(Line line) => new(document.Source, line.First, TextOf(line).TrimEnd().Length);

    public bool IsDirective(Line line) => TextOf(line) is ['@', var letter, ..] && char.IsLetter(letter);

    public bool IsComment(Line line) => TextOf(line) is ['#', ..];

    public bool IsText(Line line) => !line.IsBlank && !IsDirective(line) && !IsComment(line);

    /// <summary>Whether a line is an option, or may be one that was typed with a typographic space or dash.</summary>
    public bool LooksLikeOption(Line line)
    {
        var start = TextOf(line);
        if (Typography.IsSpace(start[0]))
            return start[0] != IdeographicSpace || start.TrimStart() is ['@' or '-', ..];
        var hasLongDashFirst = Typography.IsDash(start[0]) && start is [_, '-' or (>= 'A' and <= 'z'), ..];
        var hasLongDashSecond = start is ['-', var second, ..] && Typography.IsDash(second);
        if (!hasLongDashFirst && !hasLongDashSecond)
            return OptionHead.Starts(start);

        // Prose can start with a long dash too, so the line needs another sign of being an option.
        var isOneLetter = start is [_, _] or [_, _, ',' or ' ', ..];
        var hasDescription = start.Contains("  ", StringComparison.Ordinal);
        var hasDirectiveBelow = Next < lines.Count && IsDirective(lines[Next]) && lines[Next].Indent > 0;
        return isOneLetter || hasDescription || hasDirectiveBelow;
    }

    public void RefuseTypography(Line line)
    {
        var at = line.First + (text[line.First] == '-' ? 1 : 0);
        if (Typography.IsSpace(text[at]) || Typography.IsDash(text[at]))
            throw Typography.ErrorFor(text[at], new(document.Source, at, 1));
    }

    /// <summary>Reads a line, and keeps what it throws as a fault of the document.</summary>
    public void ReadRecordingFaults(Line line, Action<Line> read)
    {
        try
        {
            read(line);
        }
        catch (SprkException failure)
        {
            document.Faults.Add(failure.Fault);
            if (IsDirective(line))
                SkipLinesUnder(line);
        }
    }

    // The lines under a directive that could not be read would only give more faults.
    private void SkipLinesUnder(Line directive)
    {
        for (; Next < Count; Next++)
        {
            var line = lines[Next];
            var isUnder = line.IsBlank || (line.Indent > directive.Indent && !OptionHead.Starts(TextOf(line)));
            if (!isUnder)
                return;
        }
    }
}
