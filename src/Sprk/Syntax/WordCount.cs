using Sprk.Text;

namespace Sprk.Syntax;

/// <summary>Counts a directive's words while the outline is read, before the marks of its holes are known.</summary>
internal sealed class WordCount(Document document, Lines lines, DirectiveTable directives)
{
    private List<Delimiters> Candidates => field ??= FindDelimiters();

    /// <summary>Whether the line has all the words that its directive takes. Each pair of marks in the file is tried.</summary>
    public bool IsFull(DirectivePart part)
    {
        var start = part.Place.Offset + part.Place.Length;
        return !Candidates.Exists(marks => WordsOf(start, part.End, marks)?.Count < part.Directive.Shape.MaxWords);
    }

    private List<Delimiters> FindDelimiters()
    {
        List<Delimiters> found = [Delimiters.Default];
        for (var index = 0; index < lines.Count; index++)
        {
            var line = lines[index];
            var nameLength = lines.TextOf(line).IndexOfAny(' ', '\t');
            if (!lines.IsDirective(line) || nameLength < 0)
                continue;
            var name = lines.TextOf(line)[1..nameLength].ToString().ToLowerInvariant();
            if (directives.Find(name)?.Has(Traits.SetsDelimiters) != true)
                continue;
            if (WordsOf(line.First + nameLength, line.End, null) is [{ Plain: [_, ..] open }, { Plain: [_, ..] close }])
                found.Add(Delimiters.Default with { Open = open, Close = close });
        }

        return found;
    }

    private List<Word>? WordsOf(int start, int end, Delimiters? marks)
    {
        var line = new WordSplitter(document.Source, start, end, marks);
        List<Word> words = [];
        var takesSwitches = marks is not null;
        try
        {
            while (!line.IsAtEnd)
            {
                if (takesSwitches && line.NextSwitch is { } name)
                {
                    line.Skip(name);
                    takesSwitches = name.Text != "--";
                }
                else
                {
                    words.Add(line.Read());
                }
            }
        }
        catch (SprkException)
        {
            // The fault is reported when the step is read, if these are its marks.
            return null;
        }

        return words;
    }
}
