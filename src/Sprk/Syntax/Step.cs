using Sprk.Diagnostics;
using Sprk.Directives;
using Sprk.Text;

namespace Sprk.Syntax;

/// <summary>A directive's line, read: its words, switches and block. Its <see cref="Directive"/> gives them meaning.</summary>
internal sealed class Step(Directive directive, SourceRange place, Origin origin, Delimiters delimiters)
{
    public Directive Directive { get; } = directive;

    /// <summary>The <c>@word</c>.</summary>
    public SourceRange Place { get; } = place;

    public Origin Origin { get; } = origin;

    public Delimiters Delimiters { get; } = delimiters;

    public List<Word> Words { get; } = [];

    public List<GivenSwitch> Switches { get; } = [];

    /// <summary>The rest of the line, for a directive that takes it whole.</summary>
    public HoleText? Rest { get; set; }

    public HoleText? Content { get; set; }

    /// <summary>Whether the content and the rest of the line were taken without looking for holes.</summary>
    public bool IsRaw { get; set; }

    public List<Step> Block { get; set; } = [];

    public Step? Else { get; set; }

    public Word? this[string name] => Switches.FindLast(one => one.Name == name)?.Value;

    /// <summary>Every text of its own that may hold holes.</summary>
    public List<HoleText> Texts
    {
        get
        {
            var texts = Words.ConvertAll<HoleText?>(word => word.Text);
            Switches.ForEach(one => texts.Add(one.Value?.Text));
            texts.Add(IsRaw ? null : Rest);
            texts.Add(IsRaw ? null : Content);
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

    public bool Has(string name) => Switches.Exists(one => one.Name == name);

    public List<Word> All(string name) => Switches.FindAll(one => one.Name == name).ConvertAll(one => one.Value!);

    /// <summary>Throws if more than one of these switches is given.</summary>
    public void AtMostOne(params string[] names)
    {
        if (Switches.Count > 1 && Switches.FindAll(one => names.Contains(one.Name)) is [var first, var second, ..])
            throw new SprkException(
                Codes.Syntax,
                first.Name == second.Name ? $"{first.Name} is given twice" : $"{second.Name} does not go with {first.Name}",
                second.Place
            );
    }

    /// <summary>Throws if one of these switches is given although what it needs is not.</summary>
    public void OnlyWith(bool isMet, string needed, params string[] names)
    {
        if (!isMet && Switches.Find(one => names.Contains(one.Name)) is { } lone)
            throw new SprkException(Codes.Syntax, $"{lone.Name} needs {needed}", lone.Place);
    }

    public sealed record GivenSwitch(string Name, SourceRange Place, Word? Value);
}
