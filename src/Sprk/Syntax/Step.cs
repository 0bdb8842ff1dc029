using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Syntax;

/// <summary>A directive's line, read: its words, switches and block. Its <see cref="Directive"/> gives them meaning.</summary>
internal sealed class Step(DirectiveSpec directive, SourceRange place, Origin origin, Delimiters delimiters)
{
    public DirectiveSpec Directive { get; } = directive;

    /// <summary>The <c>@word</c>.</summary>
    public SourceRange Place { get; } = place;

    /// <summary>The directive as written, with the lines that continue it and without its block.</summary>
    public SourceRange Written { get; init; } = place;

    public bool IsInFirstColumn => Place.Column == 1;

    /// <summary>For a starting line that <c>@use</c> has brought: the lines that set its environment, and no other's.</summary>
    public List<Step>? BorrowedEnvironment { get; private set; }

    public Origin Origin { get; } = origin;

    public Delimiters Delimiters { get; } = delimiters;

    public List<Word> Words { get; } = [];

    public List<GivenSwitch> Switches { get; } = [];

    /// <summary>The rest of the line, for a directive that takes it whole.</summary>
    public HoleText? Rest { get; set; }

    public HoleText? Content { get; set; }

    /// <summary>Whether the content and the rest of the line were taken without looking for holes.</summary>
    public bool IsRaw { get; set; }

    /// <summary>The <c>@shell</c> in force where it is written, if any.</summary>
    public ShellChoice? Shell { get; init; }

    /// <summary>Its shell text with the holes found, if they are to be filled. The line or block stays as written.</summary>
    public HoleText? ShellText { get; set; }

    public List<Step> Block { get; set; } = [];

    public Step? Else { get; set; }

    public Word? this[ValueSwitch wanted] => Switches.FindLast(one => one.Switch == wanted)?.Value;

    /// <summary>Every text of its own that may hold holes.</summary>
    public List<HoleText> Texts
    {
        get
        {
            var texts = Words.ConvertAll<HoleText?>(word => word.Text);
            Switches.ForEach(one => texts.Add(one.Value?.Text));
            texts.Add(IsRaw ? null : Rest);
            texts.Add(IsRaw ? null : Content);
            texts.Add(ShellText);
            texts.RemoveAll(text => text is null);
            return texts!;
        }
    }

    /// <summary>These steps, and all in their blocks.</summary>
    public static List<Step> Flatten(List<Step> steps, List<Step>? found = null)
    {
        found ??= [];
        foreach (var step in steps)
        {
            for (var branch = step; branch is not null; branch = branch.Else)
            {
                found.Add(branch);
                Flatten(branch.Block, found);
            }
        }

        return found;
    }

    public Step WithEnvironment(List<Step> environment)
    {
        var copy = (Step)MemberwiseClone();
        copy.BorrowedEnvironment = [.. environment, .. BorrowedEnvironment ?? []];
        return copy;
    }

    public bool Has(Switch wanted) => Switches.Exists(one => one.Switch == wanted);

    /// <summary>The values of a switch that may be given several times.</summary>
    public List<Word> All(ValueSwitch wanted) => Switches.FindAll(one => one.Switch == wanted).ConvertAll(one => one.Value!);

    /// <summary>Throws if more than one of these switches is given.</summary>
    public void AtMostOne(params Switch[] rivals)
    {
        if (Switches.Count < 2 || Switches.FindAll(one => rivals.Contains(one.Switch)) is not [var first, var second, ..])
            return;
        var message = first.Switch == second.Switch
            ? $"{first.Switch.Name} is given twice"
            : $"{second.Switch.Name} does not go with {first.Switch.Name}";
        throw new SprkException(Codes.Syntax, message, second.Place);
    }

    /// <summary>Throws if one of these switches is given although what it needs is not.</summary>
    public void OnlyWith(bool isMet, string needed, params Switch[] dependents)
    {
        if (!isMet && Switches.Find(one => dependents.Contains(one.Switch)) is { } lone)
            throw new SprkException(Codes.Syntax, $"{lone.Switch.Name} needs {needed}", lone.Place);
    }
}
