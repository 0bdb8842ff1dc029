using Sprk.Diagnostics;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Loading;

/// <summary>Reads the words of one tool's lines: its page entries, and its first-column steps, in order.</summary>
internal sealed class SectionReader
{
    private readonly Origin origin;

    public SectionReader(Section section, Delimiters inherited, ShellChoice? inheritedShell)
    {
        origin = section.Origin;
        Delimiters = DelimitersOf(section.Directives, inherited);
        Shell = ShellOf(section.Directives, inheritedShell);
        var reader = new StepReader(origin, Delimiters, Faults, Shell);
        foreach (var part in section.Parts)
        {
            object? item = part switch
            {
                TextPart { Text: { } text } => new Resource(text.Text)
                {
                    Text = Scan(text, Delimiters, asLines: true),
                    Origin = origin,
                    Place = text.Place,
                },
                OptionPart option => ReadOption(option),
                DirectivePart directive => reader.Read(directive),
                _ => new Resource("") { Text = HoleText.Of("\n"), Origin = origin },
            };
            if (item is not null)
                Items.Add(item);
        }
    }

    public Delimiters Delimiters { get; }

    public ShellChoice? Shell { get; }

    /// <summary>Each is a <see cref="Resource"/> or a <see cref="Step"/>.</summary>
    public List<object> Items { get; } = [];

    public List<Fault> Faults { get; } = [];

    private Delimiters DelimitersOf(List<DirectivePart> parts, Delimiters outer)
    {
        var last = parts.FindLast(part => part.Directive.Has(Traits.SetsDelimiters));
        if (last is null || new StepReader(origin, outer, []).Read(last) is not { } step)
            return outer;
        return outer with { Open = step.Words[0].Plain, Close = step.Words[1].Plain };
    }

    private ShellChoice? ShellOf(List<DirectivePart> parts, ShellChoice? outer)
    {
        var lines = parts.FindAll(part => part.Directive.Has(Traits.SetsShell));
        if (lines.Count > 1)
            Faults.Add(new(Codes.Syntax, "@shell is given twice", lines[1].Place, "indent it under an option, or remove it"));
        if (lines.Count == 0 || new StepReader(origin, Delimiters, []).Read(lines[0]) is not { } step)
            return outer;
        var program = step.Words.Count > 0 ? step.Words.ConvertAll(word => word.Plain) : outer?.Program;
        return new(program, step.Has(FlagSwitch.Fill));
    }

    private HoleText Scan(Excerpt text, Delimiters delimiters, bool asLines)
    {
        try
        {
            return text.Scan(delimiters, asLines);
        }
        catch (SprkException failure)
        {
            Faults.Add(failure.Fault);
            return HoleText.Of(text.Text, text.Place);
        }
    }

    private Option ReadOption(OptionPart part)
    {
        var faultsBefore = Faults.Count;
        var delimiters = DelimitersOf(part.Lines.Directives, Delimiters);
        var option = new Option(part.Head, part.Description.Text, part.Indent)
        {
            Text = Scan(part.Description, delimiters, asLines: false),
            Origin = origin,
        };
        var shell = ShellOf(part.Lines.Directives, Shell);
        foreach (var step in new StepReader(origin, delimiters, Faults, shell).ReadAll(part.Lines.Directives))
        {
            try
            {
                if (step.Directive.Where.HasFlag(Where.Step))
                {
                    option.Steps.Add(step);
                }
                else
                {
                    option.Declarations.Add(step);
                    ((IDeclareHook)step.Directive).Declare(step, option);
                }
            }
            catch (SprkException failure)
            {
                Faults.Add(failure.Fault.WithDefaultPlace(step.Place));
            }
        }

        option.HasFaults = part.Lines.HasFaults || Faults.Count > faultsBefore;
        return option;
    }
}
