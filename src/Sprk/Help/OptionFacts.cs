using Sprk.Arguments;

namespace Sprk.Help;

/// <summary>What a user may want to know about an option before giving it.</summary>
/// <param name="Option">The option.</param>
/// <param name="Questions">The questions that a run of it may ask.</param>
/// <param name="Settings">The settings that a run of it reads by name.</param>
internal sealed record OptionFacts(Option Option, List<ValueFacts> Questions, List<Option> Settings)
{
    /// <summary>The built-in that it is, or that its line on the page lists.</summary>
    public BuiltIn? BuiltIn { get; init; }

    /// <summary>The option whose arguments count, since a line that lists a built-in need not show them.</summary>
    public Option Taker => BuiltIn?.Option ?? Option;
}
