using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Syntax;

/// <summary>Reads a directive's line and block into a step, as the directive's declaration says.</summary>
internal sealed class StepReader(Origin origin, Delimiters delimiters, List<Fault> faults, ShellChoice? shell = null)
{
    /// <summary>
    /// Reads lines that follow each other, and joins each <c>@else</c> to its <c>@if</c>. A faulty line is left out.
    /// </summary>
    public List<Step> ReadAll(List<DirectivePart> parts)
    {
        List<Step> steps = [];
        Step? previous = null;
        var followsFault = false;
        foreach (var part in parts)
        {
            var step = Read(part);
            if (step is not null && !step.Directive.Has(Traits.ContinuesBranch))
                steps.Add(step);
            else if (previous is { Rest: not null } && previous.Directive.Has(Traits.IsBranch))
                previous.Else = step;
            else if (step is not null && !followsFault)
                faults.Add(new(Codes.Syntax, "this @else does not follow an @if", part.Place, "indent it as deep as its @if"));
            previous = step;
            followsFault = step is null;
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
            faults.Add(failure.Fault.WithDefaultPlace(part.Place));

            // The block is still read, so that its faults are reported too.
            ReadAll(part.Steps);
            return null;
        }
    }

    public Step ReadOrThrow(DirectivePart part)
    {
        var directive = part.Directive;
        var shape = directive.Shape;
        var step = new Step(directive, part.Place, origin, delimiters)
        {
            Shell = shell,
            Written = part.Place with { Length = part.End - part.Place.Offset },
        };
        var line = new WordSplitter(
            origin.Source,
            part.Place.Offset + part.Place.Length,
            part.End,
            directive.HasHoles ? delimiters : null
        );
        ReadWords(step, line);
        if (step.Words.Count > shape.MaxWords)
            throw new SprkException(
                Codes.Syntax,
                $"@{directive.Name} takes no more words",
                step.Words[shape.MaxWords].Place,
                $"usage: {directive.Usage}; quotes make one word of several"
            );
        if (step.Words.Count < shape.MinWords || (shape.NeedsRest && line.IsAtEnd))
            throw new SprkException(
                Codes.Syntax,
                $"@{directive.Name} needs {shape.Parts[step.Words.Count]}",
                part.Place,
                $"usage: {directive.Usage}"
            );
        step.IsRaw = directive.Block == Block.Verbatim || shape.Rest == RestKind.Verbatim || step.Has(FlagSwitch.Raw);
        step.Rest = ReadRest(line.Rest, shape.Rest, step.IsRaw);
        if (directive.Block is not (Block.None or Block.Steps))
        {
            var content = Excerpt.OfBlock(origin.Source, part.Content);
            step.Content = step.IsRaw ? HoleText.Of(content.Text, content.Place) : content.Scan(delimiters, asLines: true);
        }

        if (directive.Has(Traits.HasShellText))
            step.ShellText = ReadShellText(step, part);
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

        // A bare expression is scanned with "{{ " before it, so offsets are moved back by those three characters.
        SourceRange Locate(int offset) => place.Slice(Math.Clamp(offset - 3, -1, code.Length), 0);
        var text = isWrapped
            ? HoleScanner.Scan(code, place, delimiters)
            : HoleScanner.Scan("{{ " + code + " }}", place, Delimiters.Default, locate: Locate);
        if (!text.IsOneHole)
            throw new SprkException(Codes.Syntax, "one expression is needed here", place, "write it without braces");
        return text;
    }

    /// <summary>Reads words and switches, up to the end of the line or to the part that the directive takes whole.</summary>
    private static void ReadWords(Step step, WordSplitter line)
    {
        var directive = step.Directive;
        var shape = directive.Shape;
        var takesSwitches = directive.ReadsSwitches;
        while (!line.IsAtEnd)
        {
            if (takesSwitches && line.NextSwitch is { } name)
            {
                var startsText = shape.Rest == RestKind.Text && shape.FindSwitch(name.Text) is null;
                if (!startsText)
                {
                    takesSwitches = ReadSwitch(step, name, line);
                    continue;
                }
            }

            if (shape.Rest != RestKind.None && step.Words.Count == shape.MaxWords)
                break;
            step.Words.Add(line.Read());
            if (directive.HasSwitchesFirst && step.Words.Count > directive.WordsBeforeCommand)
                takesSwitches = false;
        }
    }

    /// <summary>Reads one switch, and returns whether more may follow: <c>--</c> ends them.</summary>
    private static bool ReadSwitch(Step step, SourceRange place, WordSplitter line)
    {
        var name = place.Text;
        var hasEqualsSign = line.Skip(place);
        if (name == "--")
            return false;
        if (step.Directive.Shape.FindSwitch(name) is not { } known)
        {
            var names = Array.ConvertAll(step.Directive.Shape.Switches, one => one.Name);
            var generalHint = names.Length > 0 ? $"it has {string.Join(", ", names)}" : step.Directive.HintForAnySwitch;
            var hint = Suggestion.For(name, names) ?? generalHint;
            throw new SprkException(Codes.UnknownSwitch, $"@{step.Directive.Name} has no switch '{name}'", place, hint);
        }

        var takesValue = known.Label is not null;
        if (!takesValue && hasEqualsSign)
            throw new SprkException(Codes.Syntax, $"{name} takes no value", place);
        if (takesValue && !hasEqualsSign && line.IsAtEnd)
            throw new SprkException(Codes.Syntax, $"{name} needs {known.Label}", place);
        var value = takesValue ? line.Read(skipBlanks: !hasEqualsSign) : null;
        step.Switches.Add(new(known, place, value));
        return true;
    }

    private HoleText? ReadShellText(Step step, DirectivePart part)
    {
        step.AtMostOne(FlagSwitch.Fill, FlagSwitch.Raw);
        var isFilled = step.Has(FlagSwitch.Fill) || (shell is { Fills: true } && !step.Has(FlagSwitch.Raw));
        if (!isFilled)
            return null;

        // A shell has its own uses for {NAME}, so there are no content variables.
        var marks = delimiters with { Variables = null };
        if (step.Rest is { } line)
        {
            SourceRange Locate(int offset) => line.Place.Slice(Continuations.WrittenOffset(line.Place.Text, offset), 0);
            return HoleScanner.Scan(line.Literal!, line.Place, marks, locate: Locate);
        }

        return Excerpt.OfBlock(origin.Source, part.Content).Scan(marks, asLines: true);
    }

    private HoleText? ReadRest(SourceRange rest, RestKind kind, bool isRaw)
    {
        if (kind == RestKind.None)
            return null;
        if (isRaw)
            return HoleText.Of(Continuations.Join(rest.Text), rest);
        return kind == RestKind.Expression ? Expression(rest, delimiters) : HoleScanner.Scan(rest.Text, rest, delimiters);
    }
}
