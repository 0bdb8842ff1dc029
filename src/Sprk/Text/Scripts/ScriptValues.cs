using System.Collections;
using System.Collections.ObjectModel;
using Scriban.Runtime;
using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>The border between Scriban's values and sprk's.</summary>
internal static class ScriptValues
{
    /// <summary>
    /// A copy that no later hole can change. Its size is limited here, because a list that holds another list many times is
    /// cheap to make but takes very long to go through.
    /// </summary>
    public static object? Freeze(object? value)
    {
        if (value is FrozenList frozen)
            return frozen.Copy();
        ValueSize size = default;
        object? Copy(object? one, int depth)
        {
            if (depth > Limits.Nesting)
                throw Limits.TooDeep("values", default);
            var isItem = depth > 0;
            size = size.Plus(new(isItem ? 1 : 0, (one as string)?.Length ?? 0, isItem && one is IEnumerable and not string));
            switch (one)
            {
                case string:
                    return one;
                case EmptyScriptObject:
                    return null;
                case IScriptCustomFunction:
                    throw new SprkException(Codes.TypeMismatch, "this is a function, and a value is needed");
                case ScriptObject members:
                    ScriptObject copy = [];
                    foreach (var (name, member) in members)
                        copy.SetValue(name, Copy(member, depth + 1), readOnly: false);
                    copy.IsReadOnly = true;
                    return copy;
                case IEnumerable list and not IDictionary:
                    // Not LINQ, which would use a range's indexer, and that counts from the start each time.
                    List<object?> copies = [];
                    foreach (var item in list)
                        copies.Add(Copy(item, depth + 1));
                    return isItem ? new ReadOnlyCollection<object?>(copies) : new FrozenList([.. copies], size);
                default:
                    return one;
            }
        }

        return Copy(value, 0);
    }

    /// <summary>Scriban reaches these members by reflection, which is turned off.</summary>
    public static bool TryGetPart(object target, string member, out object? value)
    {
        value = (target, member) switch
        {
            (DateTime time, "year") => time.Year,
            (DateTime time, "month") => time.Month,
            (DateTime time, "day") => time.Day,
            (DateTime time, "day_of_year") => time.DayOfYear,
            (DateTime time, "hour") => time.Hour,
            (DateTime time, "minute") => time.Minute,
            (DateTime time, "second") => time.Second,
            (DateTime time, "millisecond") => time.Millisecond,
            (TimeSpan time, "days") => time.Days,
            (TimeSpan time, "hours") => time.Hours,
            (TimeSpan time, "minutes") => time.Minutes,
            (TimeSpan time, "seconds") => time.Seconds,
            (TimeSpan time, "milliseconds") => time.Milliseconds,
            (TimeSpan time, "total_days") => time.TotalDays,
            (TimeSpan time, "total_hours") => time.TotalHours,
            (TimeSpan time, "total_minutes") => time.TotalMinutes,
            (TimeSpan time, "total_seconds") => time.TotalSeconds,
            (TimeSpan time, "total_milliseconds") => time.TotalMilliseconds,
            (KeyValuePair<string, object?> pair, "key") => pair.Key,
            (KeyValuePair<string, object?> pair, "value") => pair.Value,
            _ => null,
        };
        return value is not null;
    }
}
