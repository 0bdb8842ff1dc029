using System.Collections;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>Turns what a C# call gives for a data file into the values that holes have, without reflection.</summary>
internal static class DataValues
{
    /// <summary>A copy of the value, since the caller may change its lists before the build.</summary>
    public static object? Of(object? value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return value switch
        {
            null or string or bool or int or long or decimal or BigInteger => value,
            sbyte or byte or short or ushort or uint => Convert.ToInt64(value, CultureInfo.InvariantCulture),
            ulong or nint or nuint or Int128 or UInt128 => BigInteger.Parse(Values.Text(value), CultureInfo.InvariantCulture),
            double or float or Half => Real(value),
            DateTime time => time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture),
            DateTimeOffset time => time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture),
            DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
            TimeOnly time => time.ToString("HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
            Uri address => address.OriginalString,
            char or Enum or Guid or Version or TimeSpan or FileSystemInfo => Values.Text(value),
            IDictionary members => ObjectOf(members),
            IEnumerable<KeyValuePair<string, object?>> members => ObjectOf(new OrderedDictionary<string, object?>(members)),
            IEnumerable items and not JsonNode => Values.List(Values.AsList(items)!.Select(Of)),
            _ => throw new SprkException(
                Codes.BadValue,
                $"a value of the type {value.GetType().Name} cannot be written to a data file",
                hint: "give text, a number, a boolean, a list or a dictionary; or serialize it, and add parse: true"
            ),
        };
    }

    // Through its text, so that 0.1f does not become 0.10000000149011612.
    private static double Real(object value)
    {
        var number = double.Parse(Values.Text(value), CultureInfo.InvariantCulture);
        return double.IsFinite(number) ? number : throw new SprkException(Codes.BadValue, $"{Values.Text(value)} is not a finite number");
    }

    private static OrderedDictionary<string, object?> ObjectOf(IDictionary members)
    {
        OrderedDictionary<string, object?> copy = [];
        foreach (DictionaryEntry member in members)
            copy.Add(Values.Text(Of(member.Key)), Of(member.Value));
        return copy;
    }
}
