using Sprk.Model;
using Sprk.Syntax;

namespace Sprk;

/// <summary>What an argument or an answer must be, and what it becomes.</summary>
public sealed record Rules
{
    internal static readonly Rules None = new();

    /// <summary>What the value becomes.</summary>
    public ArgumentType Type { get; init; }

    /// <summary>Used when the value is missing.</summary>
    public string? Default { get; init; }

    /// <summary>The set that the value must be in. It also fills menus and completion.</summary>
    public ChoiceSet? Choices { get; init; }

    /// <summary>Whether the value is a list of choices, typed with commas.</summary>
    public bool Many { get; init; }

    /// <summary>A regular expression that the whole value must match.</summary>
    public string? Match { get; init; }

    /// <summary>What to say when a rule is broken.</summary>
    public string? Error { get; init; }

    /// <summary>The question to ask when the argument is missing.</summary>
    public string? Ask { get; init; }

    /// <summary>Whether the value is never echoed, shown or recorded.</summary>
    public bool Secret { get; init; }

    /// <summary>Whether this list takes every later word, flags included.</summary>
    public bool Rest { get; init; }

    /// <summary>The names that it had in earlier versions of the tool, so that a refresh keeps its value.</summary>
    public IReadOnlyList<string>? FormerNames { get; init; }

    /// <summary>The Sprkfile line that gave the rules, whose words may have holes.</summary>
    internal Step? Step { get; init; }

    /// <summary>What completion offers for a built-in's argument.</summary>
    internal Offer? Offers { get; init; }

    /// <summary>The C# type that the word must fit too.</summary>
    internal WordType? WordType { get; init; }

    internal bool MayBeMissing => Default is not null || Ask is not null;
}

/// <summary>What an argument's text becomes.</summary>
public enum ArgumentType
{
    /// <summary>It stays text.</summary>
    Text,

    /// <summary>A whole number: an <see cref="int"/>, or a <see cref="long"/> when it needs one.</summary>
    Number,

    /// <summary>A <see cref="bool"/>, from true, false, yes, no, y, n, on, off, 1 or 0.</summary>
    Boolean,

    /// <summary>The full path of a file that exists.</summary>
    File,

    /// <summary>The full path of a folder that exists.</summary>
    Folder,
}
