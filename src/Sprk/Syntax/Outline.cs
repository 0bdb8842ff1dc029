using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Syntax;

/// <summary>Sorts a Sprkfile's lines into tools, page text, options and directives.</summary>
internal sealed class Outline(Document document, DirectiveTable directives, string defaultName)
{
    private readonly string text = document.Source.Text;
    private readonly Lines lines = new(document);
    private Section section = new(document, defaultName, new(document.Source, 0, 0));
    private OptionLines? option;

    // The index in Parts after which blank lines are dropped if the option gets another directive.
    private int optionAt;

    // The indentation of the option whose lines are being read; null once page text has ended them.
    private int? optionIndent;
    private bool hasBlankSinceOption;

    private List<Part> Parts => section.Parts;

    public void Read()
    {
        Action<Line> read = ReadLine;
        while (lines.HasMore)
        {
            var faultsBefore = document.Faults.Count;
            lines.ReadRecordingFaults(lines[lines.Next++], read);
            if (document.Faults.Count > faultsBefore)
                option?.HasFaults = true;
        }

        EndSection(text.Length);
    }

    private void ReadLine(Line line)
    {
        if (line.IsBlank)
        {
            Parts.Add(new TextPart(null));
            hasBlankSinceOption = true;
        }
        else if (lines.IsComment(line))
        {
            document.Comments.Add(lines.PlaceOf(line));
        }
        else if (lines.IsDirective(line))
        {
            AddDirective(new BlockReader(document, lines, directives).ReadDirective(line, 0), line);
        }
        else if (lines.LooksLikeOption(line))
        {
            // Its directives still need an owner if the line itself is faulty.
            option = new();
            optionAt = Parts.Count;
            optionIndent = line.Indent;
            hasBlankSinceOption = false;
            lines.RefuseTypography(line);
            var part = ReadOption(line, option);
            option.Head = part.Head.Place;
            Parts.Add(part);
        }
        else
        {
            ReadText(line);
        }
    }

    private void AddDirective(DirectivePart part, Line line)
    {
        if (line.Indent > 0)
        {
            AddToOption(part, line);
        }
        else if (!part.Directive.Where.HasFlag(Where.Tool))
        {
            throw new SprkException(
                Codes.Syntax,
                $"@{part.Directive.Name} belongs to an option, not to the tool",
                part.Place,
                "indent it under an option"
            );
        }
        else if (part.Directive.Has(Traits.Imports))
        {
            document.ImportLines.Add(part);
        }
        else if (part.Directive.Has(Traits.StartsTool))
        {
            StartSection(part, line);
        }
        else
        {
            Parts.Add(part);
        }
    }

    private void AddToOption(DirectivePart part, Line line)
    {
        var name = part.Directive.Name;
        var where = part.Directive.Where;
        if (option is null || where == Where.Tool)
        {
            var message = where == Where.Tool
                ? $"@{name} belongs to the tool, not to an option"
                : $"@{name} is indented, but there is no option above it";
            var hint = where.HasFlag(Where.Tool) ? "start it in the first column" : null;
            throw new SprkException(Codes.Syntax, message, part.Place, hint);
        }

        if (option.Directives.Count == 0)
            option.Indent = line.Indent;
        option.Directives.Add(part);
        NoteStrayText(part, line);

        // Blank lines between an option's directives are not printed on the page.
        for (var i = Parts.Count - 1; i > optionAt; i--)
        {
            if (Parts[i] is TextPart { Text: null })
                Parts.RemoveAt(i);
        }

        optionAt = Parts.Count - 1;
    }

    // Notes page text right below a directive that its author probably meant as the directive's block.
    private void NoteStrayText(DirectivePart part, Line line)
    {
        var hasReadBlock = lines[lines.Next - 1] != line;
        if (lines.Next == lines.Count || hasReadBlock)
            return;
        var next = lines[lines.Next];
        if (!lines.IsText(next) || lines.LooksLikeOption(next))
            return;
        var block = part.HasWordForBlock ? Block.None : part.Directive.Block;
        var isStray = block switch
        {
            Block.None => next.Indent > line.Indent,
            Block.Content => next.Indent == line.Indent,
            _ => false,
        };
        if (isStray)
            document.Strays.Add(new(lines.PlaceOf(next), part.Directive, line.Indent > 0 ? option : null));
    }

    private void StartSection(DirectivePart part, Line line)
    {
        var word = new StepReader(section.Origin, Delimiters.Default, document.Faults).ReadOrThrow(part).Words[0];
        if (section.Place.Length > 0)
            EndSection(line.Start);
        else if (Parts.Exists(other => other is not TextPart { Text: null }))
            document.Faults.Add(
                new(
                    Codes.Syntax,
                    "only @import and comments may come before the first @tool",
                    part.Place,
                    "move this line to the top"
                )
            );
        if (document.Sections.Exists(other => other.Name == word.Plain))
            document.Faults.Add(new(Codes.Syntax, $"this file has a tool '{word.Plain}' already", word.Place));
        section = new(document, word.Plain, lines.PlaceOf(line));
        option = null;
    }

    // Blank lines at the end of a tool only set it off from the next one.
    private void EndSection(int end)
    {
        for (var i = Parts.Count - 1; i >= 0 && PrintsNothing(Parts[i]); i--)
        {
            if (Parts[i] is TextPart)
                Parts.RemoveAt(i);
        }

        section.End = end;
        document.Sections.Add(section);
    }

    private static bool PrintsNothing(Part part) =>
        part is TextPart { Text: null } || (part is DirectivePart line && !line.Directive.Has(Traits.AddsToPage));

    private void ReadText(Line line)
    {
        if (option is not null && line.Indent > optionIndent)
            NoteUnderOption(lines.Next - 1, option, isDescription: false);
        else
            optionIndent = null;
        var continuesText = lines.Next > 1 && lines.IsText(lines[lines.Next - 2]) && Parts is [.., TextPart { Text: not null }];
        if (!continuesText)
            Parts.Add(new TextPart(new(document.Source, endsLines: true)));
        ((TextPart)Parts[^1]).Text!.AddLine(line.Indent, StartAfterEscape(line), line.End);
    }

    private void NoteUnderOption(int index, OptionLines owner, bool isDescription)
    {
        var line = lines[index];
        document.TextUnderOptions.Add(new(lines.PlaceOf(line), line.Indent, owner, isDescription, hasBlankSinceOption));
    }

    private int StartAfterEscape(Line line)
    {
        var isEscaped = lines.TextOf(line) is ['\\', '@' or '#' or '-' or '\\', ..];
        return isEscaped ? line.First + 1 : line.First;
    }

    private OptionPart ReadOption(Line line, OptionLines below)
    {
        var head = OptionHead.Read(lines.PlaceOf(line));
        var afterHead = text.AsSpan((line.First + head.Place.Length)..line.End);
        var start = line.End - afterHead.TrimStart(" \t").Length;
        var description = new Excerpt(document.Source, endsLines: false);
        var hasText = start < line.End;
        var column = hasText ? Cells.Width(Cells.ExpandTabs(text[line.Start..start])) : int.MaxValue;
        if (hasText)
            description.AddLine(0, start, line.End);
        else if (lines.NextIsText && lines[lines.Next].Indent > line.Indent && !lines.LooksLikeOption(lines[lines.Next]))
            column = lines[lines.Next].Indent;
        for (; lines.NextIsText && lines[lines.Next].Indent >= column; lines.Next++)
        {
            var next = lines[lines.Next];
            description.AddLine(next.Indent - column, StartAfterEscape(next), next.End);
            NoteUnderOption(lines.Next, below, isDescription: true);
        }

        return new(head, line.Indent, description, below);
    }
}
