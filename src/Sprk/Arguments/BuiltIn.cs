namespace Sprk.Arguments;

/// <summary>An option that every tool has. One with a call is an action; one without changes how the others run.</summary>
/// <param name="Option">Its flags, description and call.</param>
/// <param name="Group">Its heading in <c>--sprk-help</c>.</param>
internal sealed record BuiltIn(Option Option, string Group)
{
    public string Word => Option.Word!;

    /// <summary>Whether it cannot work while the Sprkfile is broken.</summary>
    public bool NeedsTool { get; init; }

    /// <summary>Whether no other action can share its command line.</summary>
    public bool StandsAlone { get; init; }

    /// <summary>Whether a project's or a named file gets it only as <c>--sprk-WORD</c>, or from its page.</summary>
    public bool IsPersonal { get; init; }
}
