using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Syntax;

/// <summary>Reads a directive's line and block into a step, as the directive's declaration says.</summary>
internal sealed class StepReader(Origin origin, Delimiters delimiters, List<Fault> faults)
{
    /// <summary>
    /// Reads lines that follow each other, and joins each <c>@else</c> to its <c>@if</c>. A faulty line is left out.
    /// </summary>
    public List<Step> ReadAll(List<DirectivePart> parts)
    {
        List<Step> steps = [];
        Step? open = null;
        var followsFault = false;
        foreach (var part in parts)
        {
            var step = Read(part);
            if (step is not null && !step.Directive.Has(Traits.ContinuesBranch))
                steps.Add(step);
            else if (open is { Rest: not null } && open.Directive.Has(Traits.IsBranch))
                open.Else = step;
            else if (step is not null && !followsFault)
                faults.Add(new(Codes.Syntax, "this @else does not follow an @if", part.Place, "indent it as deep as its @if"));
            (open, followsFault) = (step, step is null);
        }

        return steps;
    }

    public Step? Read(DirectivePart part)
    {
        try
        {
            return ReadOrThrow(part);
        }
        catch (SprkException failure)
        {
            faults.Add(failure.Fault.OrAt(part.Place));
            ReadAll(part.Steps);
            return null;
        }
    }

    public Step ReadOrThrow(DirectivePart part)
    {
        var (directive, shape) = (part.Directive, part.Directive.Shape);
        var step = new Step(directive, part.Place, origin, delimiters);
        var line = new WordSplitter(
            origin.Source,
            part.Place.Offset + part.Place.Length,
            part.End,
            directive.HasHoles ? delimiters : null
        );
        for (var takesSwitches = directive.ReadsSwitches; !line.IsAtEnd;)
        {
            if (
                takesSwitches
                && line.NextSwitch is { } name
                && (shape.Rest != RestKind.Text || shape.FindSwitch(name.Text) is not null)
            )
            {
                takesSwitches = ReadSwitch(step, name, line);
                continue;
            }

            if (shape.Rest != RestKind.None && step.Words.Count == shape.Most)
                break;
            step.Words.Add(line.Read());
            takesSwitches &= !directive.HasSwitchesFirst || step.Words.Count <= directive.WordsBeforeCommand;
        }

        if (step.Words.Count > shape.Most)
            throw new SprkException(
                Codes.Syntax,
                $"@{directive.Name} takes no more words",
                step.Words[shape.Most].Place,
                $"usage: {directive.Usage}; quotes make one word of several"
            );
        if (step.Words.Count < shape.Least || (shape.NeedsRest && line.IsAtEnd))
            throw new SprkException(
                Codes.Syntax,
                $"@{directive.Name} needs {shape.Parts[step.Words.Count]}",
                part.Place,
                $"usage: {directive.Usage}"
            );
        step.IsRaw =
            directive.Block == Block.Verbatim || shape.Rest == RestKind.Verbatim || step.Has(FlagSwitch.Raw);
        step.Rest = ReadRest(line.Rest, shape.Rest, step.IsRaw);
        if (directive.Block is not (Block.None or Block.Steps))
        {
            var content = Excerpt.OfBlock(origin.Source, part.Content);
            step.Content = step.IsRaw ? HoleText.Of(content.Text, content.Place) : content.Scan(delimiters, asLines: true);
        }

        directive.Validate(step);
        step.Block = ReadAll(part.Steps);
        return step;
    }

    /// <summary>An expression as a text of one hole. Braces around it are allowed.</summary>
    public static HoleText Expression(SourceRange place, Delimiters delimiters)
    {
        var code = place.Text;
        var isWrapped =
            code.StartsWith(delimiters.Open, StringComparison.Ordinal) && code.EndsWith(delimiters.Close, StringComparison.Ordinal);
        var text = isWrapped
            ? HoleScanner.Scan(code, place, delimiters)
            : HoleScanner.Scan($"{{{{ {code} }}}}", place, Delimiters.Default, locate: offset =>
                place.Slice(Math.Clamp(offset - 3, -1, code.Length), 0)
            );
        return text.IsOneHole
            ? text
            : throw new SprkException(Codes.Syntax, "one expression is needed here", place, "write it without braces");
    }

    private static bool ReadSwitch(Step step, SourceRange place, WordSplitter line)
    {
        var name = place.Text;
        var hasSign = line.Skip(place);
        if (name == "--")
            return false;
        if (step.Directive.Shape.FindSwitch(name) is not { } known)
        {
            var names = Array.ConvertAll(step.Directive.Shape.Switches, one => one.Name);
            throw new SprkException(
                Codes.UnknownSwitch,
                $"@{step.Directive.Name} has no switch '{name}'",
                place,
                Suggestion.For(name, names)
                    ?? (names.Length > 0 ? $"it has {string.Join(", ", names)}" : "quote the word to pass it as it is")
            );
        }

        var label = known.Label;
        if (label is null ? hasSign : !hasSign && line.IsAtEnd)
            throw new SprkException(Codes.Syntax, label is null ? $"{name} takes no value" : $"{name} needs {label}", place);
        step.Switches.Add(new(known, place, label is null ? null : line.Read(skipBlanks: !hasSign)));
        return true;
    }

    private HoleText? ReadRest(SourceRange rest, RestKind kind, bool isRaw) =>
        kind == RestKind.None ? null
        : isRaw ? HoleText.Of(rest.Text, rest)
        : kind == RestKind.Expression ? Expression(rest, delimiters)
        : HoleScanner.Scan(rest.Text, rest, delimiters);
}
