using System.Collections;
using System.Collections.ObjectModel;
using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>What the checks can tell about a value without running anything.</summary>
internal enum ValueKind
{
    Unknown,
    Text,
    Number,
    Boolean,
    List,
    Object,
}

/// <summary>The values of holes: null, booleans, numbers, text and lists.</summary>
internal static class Values
{
    public static bool IsTrue(object? value) =>
        value switch
        {
            null or false or "" or 0 or 0L or 0.0 or 0f or 0m or System.Numerics.BigInteger { IsZero: true } => false,
            IEnumerable items and not string => items.GetEnumerator().MoveNext(),
            _ => true,
        };

    public static string Text(object? value) =>
        value switch
        {
            null => "",
            string text => text,
            bool truth => truth ? "true" : "false",
            _ when AsList(value) is { } items => string.Join(' ', items.Select(Text)),
            DateTime time => time.ToString("dd MMM yyyy", CultureInfo.InvariantCulture),
            IDictionary => JsonText.Of(value),
            IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
            _ => value.ToString() ?? "",
        };

    /// <summary>A value as words: one for each item of a list, and none for null.</summary>
    public static List<string> Words(object? value)
    {
        if (value is null)
            return [];
        if (value is not string && AsList(value) is { } items)
            return [.. items.SelectMany(Words)];
        return [Text(value)];
    }

    public static IReadOnlyList<object?>? AsList(object? value)
    {
        if (value is ReadOnlyCollection<object?> known)
            return known;
        if (value is not IEnumerable items || value is string or IDictionary)
            return null;
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();

        // Not LINQ: under Native AOT it goes by index, and Scriban's ranges count up from their start for each one.
        List<object?> list = [];
        foreach (var item in items)
        {
            if (list.Count >= Limits.Turns)
                throw Limits.TooManyItems();
            list.Add(item);
        }

        return new ReadOnlyCollection<object?>(list);
    }

    /// <summary>A list that no hole can change.</summary>
    public static ReadOnlyCollection<object?> List(IEnumerable<object?> items) => new([.. items]);

    public static object Number(long number) => number is >= int.MinValue and <= int.MaxValue ? (int)number : (object)number;

    public static ValueKind TypeOf(object? value) =>
        value switch
        {
            string => ValueKind.Text,
            bool => ValueKind.Boolean,
            int or long or double or float or decimal => ValueKind.Number,
            IList => ValueKind.List,
            IDictionary => ValueKind.Object,
            _ => ValueKind.Unknown,
        };

    public static string Describe(this ValueKind type) =>
        type switch
        {
            ValueKind.Number => "a number",
            ValueKind.Boolean => "true or false",
            ValueKind.List => "a list",
            ValueKind.Object => "an object",
            ValueKind.Text => "text",
            _ => "a single value",
        };
}
