using Sprk.Diagnostics;

namespace Sprk.Syntax;

/// <summary>Takes a directive's line, and the lines of its block of steps or content.</summary>
internal sealed class BlockReader(Document document, Lines lines, DirectiveTable directives)
{
    private string Text => document.Source.Text;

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
        var part = new DirectivePart(directive, place, line.First + lines.TextOf(line).TrimEnd(" \t").Length);
        if (directive.Block == Block.Steps)
            ReadSteps(part, line, depth + 1);
        else if (directive.Block != Block.None && !IsFollowedBySyntax(part))
            part.Content = ReadContent(line);
        else if (lines.TextOf(line) is [.., ' ', '\\'] && lines.NextIsText && lines[lines.Next].Indent > line.Indent)
            throw new SprkException(
                Codes.Syntax,
                "a directive does not go on to the next line",
                new(document.Source, line.End - 1, 1),
                "join the lines, or use @script"
            );
        return part;
    }

    // "@say TEXT" has no use for a block, so a deeper option or directive below it is not one.
    private bool IsFollowedBySyntax(DirectivePart part) =>
        part.Directive.Block == Block.TextOrContent
        && Text.AsSpan((part.Place.Offset + part.Place.Length)..part.End).Trim() is not ("" or "--raw")
        && !(lines.NextIsText && !lines.LooksLikeOption(lines[lines.Next]));

    private List<Line> ReadContent(Line owner)
    {
        var (start, first) = (lines.Next, -1);
        for (var at = lines.Next; at < lines.Count; at++)
        {
            var line = lines[at];
            if (line.IsBlank)
                continue;
            if (line.Indent <= owner.Indent || (owner.Indent == 0 && line.Indent < first))
                break;
            if (Text[line.First] == '\u00A0' && (first < 0 || line.Indent < first))
                document.Faults.Add(Typography.Refuse('\u00A0', lines.PlaceOf(line)).Fault);
            (first, lines.Next) = (first < 0 ? line.Indent : first, at + 1);
        }

        return lines[start..lines.Next];
    }

    private void ReadSteps(DirectivePart part, Line owner, int depth)
    {
        if (depth > Limits.Nesting)
            throw Limits.TooDeep("blocks", part.Place);
        var first = -1;
        for (var at = lines.Next; at < lines.Count && !lines.HasTooManyFaults; at = Math.Max(at + 1, lines.Next))
        {
            var line = lines[at];
            if (line.IsBlank || lines.IsComment(line))
                continue;
            if (
                line.Indent <= owner.Indent
                || OptionHead.Starts(lines.TextOf(line))
                || (line.Indent < first && (owner.Indent == 0 || !lines.IsDirective(line)))
            )
                break;
            document.Comments.AddRange(lines.Slice(lines.Next, at - lines.Next).Where(lines.IsComment).Select(lines.PlaceOf));
            (first, lines.Next) = (first < 0 ? line.Indent : first, at + 1);
            lines.Guard(line, _ =>
            {
                if (Typography.IsSpace(Text[line.First]))
                    lines.RefuseTypography(line);
                var step = lines.IsDirective(line)
                    ? ReadDirective(line, depth)
                    : throw new SprkException(
                        Codes.Syntax,
                        $"the block of @{part.Directive.Name} holds steps, and this line is none",
                        lines.PlaceOf(line),
                        "a step starts with @, such as @say or @run"
                    );
                part.Steps.Add(
                    step.Directive.Where.HasFlag(Where.Step)
                        ? step
                        : throw new SprkException(
                            Codes.Syntax,
                            $"@{step.Directive.Name} is not a step, so it cannot be in a block",
                            step.Place
                        )
                );
            });
        }
    }
}
