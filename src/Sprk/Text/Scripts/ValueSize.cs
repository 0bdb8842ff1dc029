using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>How much a list or an object holds, at any depth.</summary>
/// <param name="Items">The items and members.</param>
/// <param name="TextLength">The characters of those that are text.</param>
/// <param name="IsNested">Whether any is a list or an object.</param>
internal readonly record struct ValueSize(int Items, long TextLength, bool IsNested)
{
    /// <summary>The size of both together. It throws if that is over a limit.</summary>
    public ValueSize Plus(ValueSize other)
    {
        var sum = new ValueSize(Items + other.Items, TextLength + other.TextLength, IsNested || other.IsNested);
        if (sum.Items > Limits.Turns)
            throw Limits.TooManyItems();
        if (sum.TextLength > Limits.TextLength)
            throw Limits.TooLong("a value");
        return sum;
    }
}
