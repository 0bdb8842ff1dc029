namespace Sprk.Sprkfile;

/// <summary>Sorts a Sprkfile's lines into tools, page text, options, directives and blocks.</summary>
internal sealed class Outline(Document document, Host host, string defaultName)
{
    private const int MostFaults = 200;

    private readonly string text = document.Source.Text;
    private readonly List<Line> lines = Line.Split(document.Source.Text);
    private Section section = new(document, defaultName, new(document.Source, 0, 0));
    private OptionLines? option;
    private int optionAt;
    private int next;

    private List<Part> Parts => section.Parts;

    public void Read()
    {
        Action<Line> read = ReadLine;
        while (next < lines.Count && document.Faults.Count < MostFaults)
            Guard(lines[next++], read);
        EndSection(text.Length);
    }

    private ReadOnlySpan<char> TextOf(Line line) => text.AsSpan(line.First..line.End);

    private Place PlaceOf(Line line) => new(document.Source, line.First, TextOf(line).TrimEnd().Length);

    private bool IsDirective(Line line) => TextOf(line) is ['@', var letter, ..] && char.IsLetter(letter);

    private bool IsComment(Line line) => TextOf(line) is ['#', ..];

    private bool IsText(Line line) => !line.IsBlank && !IsDirective(line) && !IsComment(line);

    private void Guard(Line line, Action<Line> read)
    {
        try
        {
            read(line);
        }
        catch (SprkException failure)
        {
            document.Faults.Add(failure.Fault);
            option?.HasFaults = true;

            // What stands under a line that made no sense would only give more faults.
            while (IsDirective(line) && next < lines.Count && (lines[next].IsBlank || (lines[next].Indent > line.Indent && !OptionHead.Starts(TextOf(lines[next])))))
                next++;
        }
    }

    private void ReadLine(Line line)
    {
        if (line.IsBlank)
        {
            Parts.Add(new TextPart(null));
        }
        else if (IsComment(line))
        {
            document.Comments.Add(PlaceOf(line));
        }
        else if (IsDirective(line))
        {
            Place(ReadDirective(line, 0), line);
        }
        else if (LooksLikeOption(line))
        {
            // Its directives still need an owner if the line itself is faulty.
            (option, optionAt) = (new(), Parts.Count);
            RefuseTypography(line);
            Parts.Add(ReadOption(line, option));
        }
        else
        {
            ReadText(line);
        }
    }

    private bool LooksLikeOption(Line line)
    {
        var start = TextOf(line);
        if (Typography.IsSpace(start[0]))
            return start[0] != '\u3000' || start.TrimStart() is ['@' or '-', ..];
        if (!(Typography.IsDash(start[0]) && start is [_, '-' or (>= 'A' and <= 'z'), ..]) && !(start is ['-', var second, ..] && Typography.IsDash(second)))
            return OptionHead.Starts(start);
        return start is [_, _] or [_, _, ',' or ' ', ..] || start.Contains("  ", StringComparison.Ordinal) || (next < lines.Count && IsDirective(lines[next]) && lines[next].Indent > 0);
    }

    private void RefuseTypography(Line line)
    {
        var at = line.First + (text[line.First] == '-' ? 1 : 0);
        if (Typography.IsSpace(text[at]) || Typography.IsDash(text[at]))
            throw Typography.Refuse(text[at], new(document.Source, at, 1));
    }

    private void Place(DirectivePart part, Line line)
    {
        var (name, where) = (part.Directive.Name, part.Directive.Where);
        if (line.Indent > 0)
        {
            if (option is null || where == Where.Tool)
            {
                throw new SprkException(Codes.Syntax, where == Where.Tool ? $"@{name} belongs to the tool, not to an option" : $"@{name} is indented, but there is no option above it",
                    part.Place, where.HasFlag(Where.Tool) ? "start it in the first column" : null);
            }

            option.Directives.Add(part);
            NoteStray(part, line);
            for (var i = Parts.Count - 1; i > optionAt; i--)
            {
                if (Parts[i] is TextPart { Text: null })
                    Parts.RemoveAt(i);
            }

            optionAt = Parts.Count - 1;
        }
        else if (!where.HasFlag(Where.Tool))
        {
            throw new SprkException(Codes.Syntax, $"@{name} belongs to an option, not to the tool", part.Place, "indent it under an option");
        }
        else if (part.Directive is ImportDirective)
        {
            document.ImportLines.Add(part);
        }
        else if (part.Directive is ToolDirective)
        {
            StartSection(part, line);
        }
        else
        {
            Parts.Add(part);
        }
    }

    private void NoteStray(DirectivePart part, Line line)
    {
        if (next == lines.Count || lines[next - 1] != line || !IsText(lines[next]) || LooksLikeOption(lines[next]))
            return;
        if (part.Directive.Block == Block.None ? lines[next].Indent > line.Indent : part.Directive.Block == Block.Content && lines[next].Indent == line.Indent)
            document.Strays.Add((PlaceOf(lines[next]), part.Directive));
    }

    private void StartSection(DirectivePart part, Line line)
    {
        var word = new StepReader(section.Origin, Delimiters.Default, document.Faults).ReadOrThrow(part).Words[0];
        if (section.Place.Length > 0)
            EndSection(line.Start);
        else if (Parts.Exists(other => other is not TextPart { Text: null }))
            document.Faults.Add(new(Codes.Syntax, "only @import and comments may come before the first @tool", part.Place, "move this line to the top"));
        if (document.Sections.Exists(other => other.Name == word.Plain))
            document.Faults.Add(new(Codes.Syntax, $"this file has a tool '{word.Plain}' already", word.Place));
        (section, option) = (new(document, word.Plain, PlaceOf(line)), null);
    }

    private void EndSection(int end)
    {
        for (var i = Parts.Count - 1; i >= 0 && Parts[i] is TextPart { Text: null } or DirectivePart { Directive: not (ExampleDirective or UseDirective) }; i--)
        {
            if (Parts[i] is TextPart)
                Parts.RemoveAt(i);
        }

        section.End = end;
        document.Sections.Add(section);
    }

    private void ReadText(Line line)
    {
        var follows = next > 1 && IsText(lines[next - 2]) && Parts is [.., TextPart { Text: not null }];
        if (!follows)
            Parts.Add(new TextPart(new(document.Source, endsLines: true)));
        ((TextPart)Parts[^1]).Text!.AddLine(line.Indent, Unescaped(line), line.End);
    }

    private int Unescaped(Line line) => line.First + (TextOf(line) is ['\\', '@' or '#' or '-' or '\\', ..] ? 1 : 0);

    private OptionPart ReadOption(Line line, OptionLines below)
    {
        var head = OptionHead.Read(PlaceOf(line));
        var start = line.End - text.AsSpan((line.First + head.Place.Length)..line.End).TrimStart(" \t").Length;
        var description = new Excerpt(document.Source, endsLines: false);
        var hasText = start < line.End;
        var column = hasText ? Cells.Width(Cells.ExpandTabs(text[line.Start..start])) : int.MaxValue;
        if (hasText)
            description.AddLine(0, start, line.End);
        else if (next < lines.Count && IsText(lines[next]) && lines[next].Indent > line.Indent && !LooksLikeOption(lines[next]))
            column = lines[next].Indent;
        for (; next < lines.Count && IsText(lines[next]) && lines[next].Indent >= column; next++)
            description.AddLine(lines[next].Indent - column, Unescaped(lines[next]), lines[next].End);
        return new(head, line.Indent, description, below);
    }

    private DirectivePart ReadDirective(Line line, int depth)
    {
        var length = 1;
        while (length < TextOf(line).Length && !char.IsWhiteSpace(text[line.First + length]))
            length++;
        var place = new Place(document.Source, line.First, length);
        var name = place.Text[1..].ToLowerInvariant();
        var directive = host.DirectiveOf(name) ?? throw new SprkException(Codes.UnknownDirective, $"there is no directive '{place.Text}'", place,
            Suggestion.For(name, DirectiveList.All.Concat(host.Steps).Select(known => known.Name), "@") ?? @"for page text, start the line with \");
        var part = new DirectivePart(directive, place, line.First + TextOf(line).TrimEnd(" \t").Length);
        if (directive.Block == Block.Steps)
            ReadSteps(part, line, depth + 1);
        else if (directive.Block != Block.None && !IsFollowedBySyntax(part))
            part.Content = ReadContent(line);
        else if (TextOf(line) is [.., ' ', '\\'] && next < lines.Count && IsText(lines[next]) && lines[next].Indent > line.Indent)
            throw new SprkException(Codes.Syntax, "a directive does not go on to the next line", new(document.Source, line.End - 1, 1), "join the lines, or use @script");
        return part;
    }

    // "@say TEXT" has no use for a block, so a deeper option or directive below it is not one.
    private bool IsFollowedBySyntax(DirectivePart part) =>
        part.Directive.Block == Block.TextOrContent && text.AsSpan((part.Place.Offset + part.Place.Length)..part.End).Trim() is not ("" or "--raw")
        && !(next < lines.Count && IsText(lines[next]) && !LooksLikeOption(lines[next]));

    private List<Line> ReadContent(Line owner)
    {
        var (start, first) = (next, -1);
        for (var at = next; at < lines.Count; at++)
        {
            var line = lines[at];
            if (line.IsBlank)
                continue;
            if (line.Indent <= owner.Indent || (owner.Indent == 0 && line.Indent < first))
                break;
            if (text[line.First] == '\u00A0' && (first < 0 || line.Indent < first))
                document.Faults.Add(Typography.Refuse('\u00A0', PlaceOf(line)).Fault);
            (first, next) = (first < 0 ? line.Indent : first, at + 1);
        }

        return lines[start..next];
    }

    private void ReadSteps(DirectivePart part, Line owner, int depth)
    {
        if (depth > Limits.Nesting)
            throw Limits.TooDeep("blocks", part.Place);
        var first = -1;
        for (var at = next; at < lines.Count && document.Faults.Count < MostFaults; at = Math.Max(at + 1, next))
        {
            var line = lines[at];
            if (line.IsBlank || IsComment(line))
                continue;
            if (line.Indent <= owner.Indent || OptionHead.Starts(TextOf(line)) || (line.Indent < first && (owner.Indent == 0 || !IsDirective(line))))
                break;
            document.Comments.AddRange(lines[next..at].Where(IsComment).Select(PlaceOf));
            (first, next) = (first < 0 ? line.Indent : first, at + 1);
            Guard(line, _ =>
            {
                if (Typography.IsSpace(text[line.First]))
                    RefuseTypography(line);
                var step = IsDirective(line) ? ReadDirective(line, depth)
                    : throw new SprkException(Codes.Syntax, $"the block of @{part.Directive.Name} holds steps, and this line is none", PlaceOf(line), "a step starts with @, such as @say or @run");
                part.Steps.Add(step.Directive.Where.HasFlag(Where.Step) ? step : throw new SprkException(Codes.Syntax, $"@{step.Directive.Name} is not a step, so it cannot be in a block", step.Place));
            });
        }
    }
}
