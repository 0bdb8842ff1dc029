using System.Collections.Concurrent;
using Scriban.Functions;
using Scriban.Runtime;
using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>
/// The functions that a hole can call, each loaded when first named. Those that read files or run text as code are left out.
/// </summary>
internal static class ScriptLibrary
{
    public static readonly string[] Sets = ["string", "array", "object", "math", "regex", "html", "date", "timespan"];

    private static readonly ConcurrentDictionary<string, object?> Loaded = new();

    public static bool Has(string name) => name is "empty" or "blank" || Sets.Contains(name) || Filters.All.Contains(name);

    /// <summary>The functions under a name such as <c>string</c>.</summary>
    public static IEnumerable<string> MembersOf(string name) => (Shared(name) as ScriptObject)?.Keys ?? [];

    /// <summary>The type that a function such as <c>string.split</c> gives.</summary>
    public static Type? ResultOf(string name, string member) =>
        Sets.Contains(name) && ((ScriptObject)Shared(name)!).TryGetValue(member, out var found)
            ? (found as IScriptFunctionInfo)?.ReturnType
            : null;

    public static object? Find(string name, Names names)
    {
        // The date functions hold the time of the run and a format that a hole can set, so they are not shared.
        if (name == "date")
            return With(Dates(), ("now", names.Now.DateTime), ("utc_now", names.Now.UtcDateTime));
        return Has(name) ? Shared(name) : null;
    }

    private static object? Shared(string name) => Loaded.GetOrAdd(name, Load);

    private static object? Load(string name) =>
        name switch
        {
            "array" => Restricted(new ArrayFunctions()),
            "date" => Dates(),
            "html" => Restricted(new HtmlFunctions()),
            "math" => Restricted(With(new MathFunctions(), ("uuid", RandomFunctions.Uuid), ("random", RandomFunctions.Number))),
            "object" => Restricted(Objects()),
            "regex" => Restricted(new RegexFunctions()),
            "string" => Restricted(Strings()),
            "timespan" => Restricted(With(new TimeSpanFunctions(), ("zero", TimeSpan.Zero))),
            "empty" or "blank" => EmptyScriptObject.Default,
            Filters.FileExists => new DirectFunction(typeof(bool), ["path"], (run, given) =>
                run.Names.FileExists(Values.Text(ScriptValues.Freeze(given[0])))
            ),
            Filters.FileContains => OnDisk(name, typeof(bool), ["path", "text"]),
            Filters.AbsolutePath => OnDisk(name, typeof(string), ["path"]),
            Filters.RandomSecret => RandomFunctions.Secret,
            Filters.Which => OnDisk(name, typeof(string), ["program"]),
            Filters.Glob => OnDisk(name, typeof(ScriptArray), ["pattern"]),
            _ when Filters.Find(name) is { } filter => new DirectFunction(typeof(object), ["value"], (run, given) =>
            {
                var input = ScriptValues.Freeze(given[0]);
                var result = filter(input);
                run.Names.NoteFiltered(name, input, result);
                return result;
            }),
            _ => null,
        };

    private static DirectFunction OnDisk(string name, Type result, string[] parameters)
    {
        string WordOf(object? given)
        {
            var value = ScriptValues.Freeze(given);
            if (Values.AsList(value) is not null)
                throw new SprkException(Codes.TypeMismatch, $"{name} takes text, and this is a list", hint: "loop over the list");
            return Values.Text(value);
        }

        return new(result, parameters, (run, given) => run.Names.CallDiskFunction(name, [.. given.Select(WordOf)]));
    }

    // Scriban finds its functions by reflection, and under Native AOT misses these or fails in them.
    private static ScriptObject Strings() =>
        With(
            new StringFunctions(),
            (
                "slice",
                new DirectFunction(typeof(string), ["text", "start", "length?"], (run, given) =>
                    StringFunctions.Slice(Text(run, given[0])!, Number(run, given[1]) ?? 0, Number(run, given[2]))
                )
            ),
            (
                "index_of",
                new DirectFunction(typeof(int), ["text", "search", "start_index?", "count?", "string_comparison?"], (run, given) =>
                    StringFunctions.IndexOf(
                        Text(run, given[0])!,
                        Text(run, given[1])!,
                        Number(run, given[2]),
                        Number(run, given[3]),
                        Text(run, given[4])
                    )
                )
            )
        );

    private static ScriptObject Objects() =>
        With(
            new ObjectFunctions(),
            (
                "has_key",
                new DirectFunction(typeof(bool), ["value", "key"], (run, given) =>
                    given[0] is ScriptObject members && members.ContainsKey(Text(run, given[1]) ?? "")
                )
            ),
            (
                "has_value",
                new DirectFunction(typeof(bool), ["value", "key"], (run, given) =>
                    given[0] is ScriptObject members && members[Text(run, given[1]) ?? ""] is not null
                )
            ),
            (
                "to_json",
                new DirectFunction(typeof(string), ["value"], (_, given) => JsonText.Compact(ScriptValues.Freeze(given[0])))
            )
        );

    private static ScriptObject Dates() =>
        With(
            new DateTimeFunctions(),
            (
                "parse",
                new DirectFunction(typeof(DateTime), ["text", "pattern?", "culture?"], (run, given) =>
                    DateTimeFunctions.Parse(run, Text(run, given[0])!, Text(run, given[1]), Text(run, given[2]))
                )
            )
        );

    private static string? Text(ScriptRun run, object? value) => value is null ? null : run.ObjectToString(value);

    private static int? Number(ScriptRun run, object? value) => value is null ? null : run.ToInt(run.CurrentSpan, value);

    private static ScriptObject With(ScriptObject functions, params (string Name, object Value)[] members)
    {
        foreach (var (name, value) in members)
        {
            functions.Remove(name);
            functions.SetValue(name, value, readOnly: true);
        }

        return functions;
    }

    private static ScriptObject Restricted(ScriptObject functions)
    {
        functions.Remove("eval");
        functions.Remove("eval_template");
        functions.IsReadOnly = true;
        return functions;
    }
}
