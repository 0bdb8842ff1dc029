namespace Sprk.Model;

/// <summary>A C# type that a word can become, and the rule that this makes.</summary>
/// <param name="Rule">What holes see of the word.</param>
/// <param name="Expected">What the word must be, as in "a number".</param>
/// <param name="Parse">Gives the value of a word, or null for a wrong one.</param>
internal sealed record WordType(ArgumentType Rule, string Expected, Func<string, object?> Parse)
{
    /// <summary>The words of an enum's members.</summary>
    public ChoiceSet? Choices { get; init; }

    /// <summary>The default that a handler gives its parameter.</summary>
    public string? Default { get; init; }

    /// <summary>Some rules, with what this type demands where they are silent.</summary>
    public Rules AddTo(Rules written) =>
        written with
        {
            WordType = this,
            Type = written.Type == ArgumentType.Text ? Rule : written.Type,
            Choices = written.Choices ?? (written.Step?[RuleSwitches.In] is null ? Choices : null),
            Default = written.Default ?? Default,
        };
}
