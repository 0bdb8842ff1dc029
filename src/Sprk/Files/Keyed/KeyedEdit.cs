using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

internal enum KeyedAction
{
    Set,

    /// <summary>Sets the value only if there is none.</summary>
    Keep,

    Remove,
}

/// <summary>One change to the value at a pointer.</summary>
/// <param name="Path">The pointer's names. In a list, a name is an index from 0, or <c>-</c> for a new last item.</param>
/// <param name="Action">What is done there.</param>
/// <param name="Value">The new value; null for a removal.</param>
internal sealed record KeyedEdit(IReadOnlyList<string> Path, KeyedAction Action, KeyedValue? Value)
{
    /// <summary>Which of the file's documents is edited, as the step says it.</summary>
    public string? Document { get; init; }

    /// <summary>To be called with the kind of a boolean or number that the edit replaces.</summary>
    public Action<ValueKind>? OnReplacingScalar { get; init; }
}

internal abstract record KeyedValue;

/// <summary>A value as a hole has it: text, a number, a boolean, null, a list or an object. Text stays text.</summary>
internal sealed record PlainValue(object? Value) : KeyedValue;

/// <summary>A value written in the file's own syntax, with LF line endings.</summary>
/// <param name="Text">The value.</param>
/// <param name="Place">Where a fault in it is shown.</param>
internal sealed record WrittenValue(string Text, SourceRange Place) : KeyedValue;
