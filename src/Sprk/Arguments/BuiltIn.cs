using Sprk.Model;

namespace Sprk.Arguments;

/// <summary>An option that every tool has. By itself it has no work, and changes how the other options run.</summary>
/// <remarks>Every start makes all of these and uses one or none, so the flags are read only when the option is asked for.</remarks>
/// <param name="group">Its heading in <c>--sprk-help</c>.</param>
/// <param name="flags">Its flags and arguments, as <c>--word ...</c> or <c>-x, --word ...</c>.</param>
/// <param name="description">What it does.</param>
internal class BuiltIn(string group, string flags, string description)
{
    private Option? option;

    public string Group => group;

    public Option Option => option ??= MakeOption();

    public string Word => field ??= WordSpan.ToString();

    public string? Letter => flags[1] == '-' ? null : flags[1..2];

    public BuiltInKind Kind { get; init; }

    /// <summary>What completion offers for its arguments, in order.</summary>
    public Offer[] Offers { get; init; } = [];

    /// <summary>Whether it cannot work while the Sprkfile is broken.</summary>
    public bool NeedsTool { get; init; }

    /// <summary>Whether no other action can share its command line.</summary>
    public bool StandsAlone { get; init; }

    /// <summary>Whether a project's or a named file gets it only as <c>--sprk-WORD</c>, or from its page.</summary>
    public bool IsPersonal { get; init; }

    /// <summary>
    /// Whether a page's line with its word is always the tool's own. So it is for every built-in that came after release 2.0.0,
    /// when such a line already had a meaning.
    /// </summary>
    public bool YieldsToPage { get; init; }

    /// <summary>Its word, for a comparison that makes no string.</summary>
    public ReadOnlySpan<char> WordSpan
    {
        get
        {
            var rest = flags.AsSpan(flags[1] == '-' ? "--".Length : "-x, --".Length);
            var end = rest.IndexOf(' ');
            return end < 0 ? rest : rest[..end];
        }
    }

    /// <summary>Whether a word is its own. Only one that a program adds can have several.</summary>
    public bool HasWord(string word) => WordSpan.SequenceEqual(word) || option?.OtherWords.Contains(word) == true;

    /// <summary>One that a program adds.</summary>
    public static BuiltIn Of(Option option, string group) =>
        new(group, option.Letter is null ? option.Flag : $"-{option.Letter}, {option.Flag}", "") { option = option };

    protected virtual Option MakeOption()
    {
        var made = new Option(flags, description);
        for (var i = 0; i < Offers.Length; i++)
            made.Rules[made.Head.Arguments[i].Label] = new() { Offers = Offers[i] };
        return made;
    }
}
