using Sprk.Diagnostics;

namespace Sprk.Syntax;

/// <summary>The lines of a Sprkfile, what kind each is, and how far they have been read.</summary>
internal sealed class Lines(Document document)
{
    private const int MostFaults = 200;

    private readonly string text = document.Source.Text;
    private readonly List<Line> lines = Line.Split(document.Source.Text);

    public int Count => lines.Count;

    /// <summary>The index of the first line that nothing has taken.</summary>
    public int Next { get; set; }

    public bool HasTooManyFaults => document.Faults.Count >= MostFaults;

    public bool HasMore => Next < Count && !HasTooManyFaults;

    public bool NextIsText => Next < Count && IsText(lines[Next]);

    public Line this[int index] => lines[index];

    public List<Line> Slice(int start, int count) => lines.Slice(start, count);

    public ReadOnlySpan<char> TextOf(Line line) => text.AsSpan(line.First..line.End);

    public SourceRange PlaceOf(Line line) => new(document.Source, line.First, TextOf(line).TrimEnd().Length);

    public bool IsDirective(Line line) => TextOf(line) is ['@', var letter, ..] && char.IsLetter(letter);

    public bool IsComment(Line line) => TextOf(line) is ['#', ..];

    public bool IsText(Line line) => !line.IsBlank && !IsDirective(line) && !IsComment(line);

    public bool LooksLikeOption(Line line)
    {
        var start = TextOf(line);
        if (Typography.IsSpace(start[0]))
            return start[0] != '\u3000' || start.TrimStart() is ['@' or '-', ..];
        if (
            !(Typography.IsDash(start[0]) && start is [_, '-' or (>= 'A' and <= 'z'), ..])
            && !(start is ['-', var second, ..] && Typography.IsDash(second))
        )
            return OptionHead.Starts(start);
        return start is [_, _] or [_, _, ',' or ' ', ..]
            || start.Contains("  ", StringComparison.Ordinal)
            || (Next < lines.Count && IsDirective(lines[Next]) && lines[Next].Indent > 0);
    }

    public void RefuseTypography(Line line)
    {
        var at = line.First + (text[line.First] == '-' ? 1 : 0);
        if (Typography.IsSpace(text[at]) || Typography.IsDash(text[at]))
            throw Typography.Refuse(text[at], new(document.Source, at, 1));
    }

    /// <summary>Reads a line, and keeps what it throws as a fault of the document.</summary>
    public void Guard(Line line, Action<Line> read)
    {
        try
        {
            read(line);
        }
        catch (SprkException failure)
        {
            document.Faults.Add(failure.Fault);

            // What stands under a line that made no sense would only give more faults.
            while (
                IsDirective(line)
                && Next < Count
                && (lines[Next].IsBlank || (lines[Next].Indent > line.Indent && !OptionHead.Starts(TextOf(lines[Next]))))
            )
                Next++;
        }
    }
}
