using Sprk.Diagnostics;

namespace Sprk.Syntax;

/// <summary>A switch that a directive takes. Each is declared once, and a step is asked about it by that declaration.</summary>
internal abstract class Switch(string name, string? label)
{
    public string Name => name;

    /// <summary>What the manual calls its value, or null if it takes none.</summary>
    public string? Label => label;
}

/// <summary>A switch with no value, such as <c>--keep</c>.</summary>
internal sealed class FlagSwitch(string name) : Switch(name, null)
{
    /// <summary>Has a step's text taken as it is, with no search for holes.</summary>
    public static readonly FlagSwitch Raw = new("--raw");

    /// <summary>Has the holes of shell text filled.</summary>
    public static readonly FlagSwitch Fill = new("--fill");
}

/// <summary>A switch with a value, such as <c>--mode 755</c>.</summary>
internal sealed class ValueSwitch(string name, string label) : Switch(name, label);

/// <summary>A switch as a step gives it.</summary>
internal sealed record GivenSwitch(Switch Switch, SourceRange Place, Word? Value);
