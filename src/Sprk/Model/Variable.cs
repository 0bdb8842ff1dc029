using Sprk.Syntax;

namespace Sprk;

/// <summary>A content variable of your own, used as <c>{NAME}</c> or <c>{NAME:key}</c>.</summary>
public sealed class Variable
{
    /// <summary>A variable that stands for a text.</summary>
    /// <param name="text">The text, which is inserted as it is.</param>
    public Variable(string text) => Source = _ => text;

    /// <summary>A variable that a function fills at each use.</summary>
    /// <param name="source">The function.</param>
    public Variable(Func<VariableUse, string> source) => Source = source;

    internal Variable(Step step) => Step = step;

    internal Func<VariableUse, string>? Source { get; }

    internal Step? Step { get; }
}

/// <summary>One use of a content variable.</summary>
/// <param name="Content">The whole text that it stands in, as written.</param>
/// <param name="Name">The name of that text: the file item's, or the Sprkfile's.</param>
/// <param name="Key">What follows the divider, or null.</param>
public sealed record VariableUse(string Content, string Name, string? Key);
