using System.Collections;

namespace Sprk;

/// <summary>Named constants, in order. Those of its parents come first, and one that is given again keeps its place.</summary>
public sealed class ChoiceSet : IEnumerable<string>
{
    private readonly OrderedDictionary<string, string> choices = [];

    /// <summary>Starts a set from its parents' choices.</summary>
    /// <param name="name">What <c>--in</c> calls it.</param>
    /// <param name="parents">The sets that it extends.</param>
    public ChoiceSet(string name, params IEnumerable<ChoiceSet> parents)
    {
        Name = name;
        foreach (var (choice, value) in parents.SelectMany(parent => parent.choices))
            choices[choice] = value;
    }

    /// <summary>What <c>--in</c> calls it.</summary>
    public string Name { get; }

    /// <summary>The value of a choice.</summary>
    /// <param name="choice">The choice, as users type it.</param>
    public string this[string choice] => choices[choice];

    /// <summary>Adds a choice, or gives one a new value.</summary>
    /// <param name="choice">The choice, as users type it.</param>
    /// <param name="value">What it stands for; by default, itself.</param>
    public void Add(string choice, string? value = null) => choices[choice] = value ?? choice;

    /// <summary>The choices, in order.</summary>
    public IEnumerator<string> GetEnumerator() => choices.Keys.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
