using Sprk.Diagnostics;

namespace Sprk.Syntax;

/// <summary>Takes a directive's line, and the lines of its block of steps or content.</summary>
internal sealed class BlockReader(Document document, Lines lines, DirectiveTable directives)
{
    private string Text => document.Source.Text;

    private WordCount Words => field ??= new(document, lines, directives);

    public DirectivePart ReadDirective(Line line, int depth)
    {
        var length = 1;
        while (length < lines.TextOf(line).Length && !char.IsWhiteSpace(Text[line.First + length]))
            length++;
        var place = new SourceRange(document.Source, line.First, length);
        var name = place.Text[1..].ToLowerInvariant();
        var directive = directives.Find(name)
            ?? throw new SprkException(
                Codes.UnknownDirective,
                $"there is no directive '{place.Text}'",
                place,
                Suggestion.For(name, directives.All.Select(known => known.Name), "@")
                    ?? @"for page text, start the line with \"
            );
        var last = directive is { MayContinue: true, Block: Block.None } ? ReadContinuation(line) : line;
        var part = new DirectivePart(directive, place, last.First + lines.TextOf(last).TrimEnd(" \t").Length);
        if (directive.Block == Block.Steps)
            ReadSteps(part, line, depth + 1);
        else if (directive.Block != Block.None && !IsOneLineMessage(part) && !HasWordForBlock(part))
            part.Content = ReadContent(line);
        else if (!directive.MayContinue && LooksContinued(line))
            throw new SprkException(
                Codes.Syntax,
                $"@{directive.Name} does not go on to the next line",
                new(document.Source, line.End - 1, 1),
                "join the lines"
            );
        return part;
    }

    /// <summary>Takes the lines that continue a directive, and returns its last line.</summary>
    private Line ReadContinuation(Line first)
    {
        var last = first;
        while (lines.TextOf(last) is [.., ' ' or '\t', '\\'] or ['\\'])
        {
            if (Continues(lines.Next, first))
            {
                last = lines[lines.Next];
                lines.Next++;
                continue;
            }

            // With nothing under it, a backslash at the end of the directive's own line is a word.
            if (last == first && !Continues(PastComments(lines.Next), first))
                return first;
            throw new SprkException(
                Codes.Syntax,
                "the line after this backslash does not continue the command",
                new(document.Source, last.End - 1, 1),
                "indent the next line further than the @, with no comment or blank line between; or remove the backslash"
            );
        }

        var written = lines.TextOf(last).TrimEnd(" \t");
        if (
            written is [.., not (' ' or '\t' or '\\'), '\\'] && Continues(lines.Next, first)
            && !lines.LooksLikeOption(lines[lines.Next])
        )
            throw new SprkException(
                Codes.Syntax,
                "this backslash does not continue the command, so the next line would be lost",
                new(document.Source, last.First + written.Length - 1, 1),
                "put a space before it"
            );
        if (last != first && written is [.., ' ' or '\t', '\\'] or ['\\'])
            throw new SprkException(
                Codes.Syntax,
                "a space follows this backslash, so it does not continue the command",
                new(document.Source, last.First + written.Length - 1, 1),
                "remove the space"
            );
        return last;
    }

    // A word such as @types/node may start the line, but a directive may not.
    private bool Continues(int index, Line first)
    {
        if (index >= lines.Count || lines[index].Indent <= first.Indent)
            return false;
        var line = lines[index];
        if (!lines.IsDirective(line))
            return lines.IsText(line);
        var name = Text[(line.First + 1)..line.End].Split(' ', '\t')[0];
        return directives.Find(name.ToLowerInvariant()) is null;
    }

    private int PastComments(int index)
    {
        while (index < lines.Count && lines.IsComment(lines[index]))
            index++;
        return index;
    }

    private bool LooksContinued(Line line) =>
        lines.TextOf(line) is [.., ' ', '\\'] && lines.NextIsText && lines[lines.Next].Indent > line.Indent;

    // "@say TEXT" needs no block, so a deeper option or directive below it is not read as content.
    private bool IsOneLineMessage(DirectivePart part)
    {
        if (part.Directive.Block != Block.TextOrContent)
            return false;
        var rest = Text.AsSpan((part.Place.Offset + part.Place.Length)..part.End).Trim();
        if (rest is "" or "--raw")
            return false;
        var nextIsPlainText = lines.NextIsText && !lines.LooksLikeOption(lines[lines.Next]);
        return !nextIsPlainText;
    }

    private bool HasWordForBlock(DirectivePart part)
    {
        part.HasWordForBlock = part.Directive.HasBlockOnlyForLastWord && Words.IsFull(part);
        return part.HasWordForBlock;
    }

    private List<Line> ReadContent(Line owner)
    {
        var start = lines.Next;
        var firstIndent = -1;
        for (var at = lines.Next; at < lines.Count; at++)
        {
            var line = lines[at];
            if (line.IsBlank)
                continue;
            var isFirst = firstIndent < 0;
            var isOutdented = line.Indent < firstIndent;
            if (line.Indent <= owner.Indent || (isOutdented && owner.Indent == 0))
                break;
            if (Text[line.First] == '\u00A0' && (isFirst || isOutdented))
                document.Faults.Add(Typography.ErrorFor('\u00A0', lines.PlaceOf(line)).Fault);
            if (isFirst)
                firstIndent = line.Indent;
            lines.Next = at + 1;
        }

        return lines[start..lines.Next];
    }

    private void ReadSteps(DirectivePart part, Line owner, int depth)
    {
        if (depth > Limits.Nesting)
            throw Limits.TooDeep("blocks", part.Place);
        var firstIndent = -1;

        // A step with a block of its own moves lines.Next past that block.
        for (var at = lines.Next; at < lines.Count && !lines.HasTooManyFaults; at = Math.Max(at + 1, lines.Next))
        {
            var line = lines[at];
            if (line.IsBlank || lines.IsComment(line))
                continue;
            var outdentEndsBlock = line.Indent < firstIndent && (owner.Indent == 0 || !lines.IsDirective(line));
            if (line.Indent <= owner.Indent || outdentEndsBlock || OptionHead.Starts(lines.TextOf(line)))
                break;
            foreach (var skipped in lines[lines.Next..at])
            {
                if (lines.IsComment(skipped))
                    document.Comments.Add(lines.PlaceOf(skipped));
            }

            if (firstIndent < 0)
                firstIndent = line.Indent;
            lines.Next = at + 1;
            lines.ReadRecordingFaults(line, _ => part.Steps.Add(ReadStep(part, line, depth)));
        }
    }

    private DirectivePart ReadStep(DirectivePart owner, Line line, int depth)
    {
        if (Typography.IsSpace(Text[line.First]))
            lines.RefuseTypography(line);
        if (!lines.IsDirective(line))
            throw new SprkException(
                Codes.Syntax,
                $"the block of @{owner.Directive.Name} holds steps, and this line is none",
                lines.PlaceOf(line),
                "a step starts with @, such as @say or @run"
            );
        var step = ReadDirective(line, depth);
        if (!step.Directive.Where.HasFlag(Where.Step))
            throw new SprkException(Codes.Syntax, $"@{step.Directive.Name} is not a step, so it cannot be in a block", step.Place);
        return step;
    }
}
