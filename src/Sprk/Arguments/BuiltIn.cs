namespace Sprk.Arguments;

/// <summary>An option that every tool has. One with a call is an action; one without changes how the others run.</summary>
/// <remarks>Every start makes all of these and uses one or none, so the flags are read only when the option is asked for.</remarks>
/// <param name="group">Its heading in <c>--sprk-help</c>.</param>
/// <param name="flags">Its flags and arguments, as <c>--word ...</c> or <c>-x, --word ...</c>.</param>
/// <param name="description">What it does.</param>
/// <param name="call">Its work.</param>
/// <param name="offers">What completion offers for its arguments, in order.</param>
internal sealed class BuiltIn(string group, string flags, string description, Action<ToolTask>? call = null, params string[] offers)
{
    private Option? option;

    public string Group => group;

    public Option Option => option ??= Make();

    public string Word => field ??= WordSpan.ToString();

    public string? Letter => flags[1] == '-' ? null : flags[1..2];

    /// <summary>Whether it cannot work while the Sprkfile is broken.</summary>
    public bool NeedsTool { get; init; }

    /// <summary>Whether no other action can share its command line.</summary>
    public bool StandsAlone { get; init; }

    /// <summary>Whether a project's or a named file gets it only as <c>--sprk-WORD</c>, or from its page.</summary>
    public bool IsPersonal { get; init; }

    public ReadOnlySpan<char> WordSpan =>
        flags.AsSpan(flags[1] == '-' ? 2 : 6) is var rest && rest.IndexOf(' ') is >= 0 and var end ? rest[..end] : rest;

    /// <summary>One that a program adds.</summary>
    public static BuiltIn Of(Option option, string group) =>
        new(group, option.Letter is null ? option.Flag : $"-{option.Letter}, {option.Flag}", "") { option = option };

    private Option Make()
    {
        var made = new Option(flags, description) { Call = call };
        for (var i = 0; i < offers.Length; i++)
            made.Rules[made.Head.Arguments[i].Label] = new() { Offers = offers[i] };
        return made;
    }
}
