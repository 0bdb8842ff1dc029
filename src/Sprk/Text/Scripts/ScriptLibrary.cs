using System.Collections.Concurrent;
using Scriban;
using Scriban.Functions;
using Scriban.Runtime;
using Scriban.Syntax;

namespace Sprk.Text;

/// <summary>The functions that a hole can call, each loaded when first named. Those that read files or run text as code are left out.</summary>
internal static class ScriptLibrary
{
    private static readonly ConcurrentDictionary<string, object?> Loaded = new();

    public static bool Has(string name) =>
        name is "array" or "date" or "html" or "math" or "object" or "regex" or "string" or "timespan" or "empty" or "blank" || Filters.All.Contains(name);

    /// <summary>The functions under a name such as <c>string</c>.</summary>
    public static IEnumerable<string> MembersOf(string name) => (Shared(name) as ScriptObject)?.Keys ?? [];

    public static object? Find(string name, Names names)
    {
        if (name != "date")
            return Has(name) ? Shared(name) : null;
        var dates = new DateTimeFunctions();
        foreach (var (member, now) in new[] { ("now", names.Now.DateTime), ("utc_now", names.Now.UtcDateTime) })
        {
            dates.Remove(member);
            dates.SetValue(member, now, readOnly: true);
        }

        return dates;
    }

    /// <summary>Scriban reaches these by reflection, which is turned off.</summary>
    public static bool TryGetTimePart(object target, string member, out object? value)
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
            (TimeSpan time, "days") => time.Days,
            (TimeSpan time, "hours") => time.Hours,
            (TimeSpan time, "minutes") => time.Minutes,
            (TimeSpan time, "seconds") => time.Seconds,
            (TimeSpan time, "total_days") => time.TotalDays,
            (TimeSpan time, "total_hours") => time.TotalHours,
            (TimeSpan time, "total_minutes") => time.TotalMinutes,
            (TimeSpan time, "total_seconds") => time.TotalSeconds,
            (ScriptRange range, "size") => Values.AsList(range)!.Count,
            _ => (object?)null,
        };
        return value is not null;
    }

    private static object? Shared(string name) => Loaded.GetOrAdd(name, static name => name switch
    {
        "array" => Sealed(new ArrayFunctions()),
        "date" => new DateTimeFunctions(),
        "html" => Sealed(new HtmlFunctions()),
        "math" => Sealed(new MathFunctions()),
        "object" => Sealed(new ObjectFunctions()),
        "regex" => Sealed(new RegexFunctions()),
        "string" => Sealed(new StringFunctions()),
        "timespan" => Sealed(new TimeSpanFunctions()),
        "empty" or "blank" => EmptyScriptObject.Default,
        Filters.FileExists => new Function((run, path) => run.Names.FileExists(Values.Text(path))),
        _ => Filters.Find(name) is { } filter ? new Function((_, value) => filter(value)) : (object?)null,
    });

    private static ScriptObject Sealed(ScriptObject functions)
    {
        functions.Remove("eval");
        functions.Remove("eval_template");
        functions.IsReadOnly = true;
        return functions;
    }

    private sealed class Function(Func<ScriptRun, object?, object?> call) : IScriptCustomFunction
    {
        public int RequiredParameterCount => 1;

        public int ParameterCount => 1;

        public ScriptVarParamKind VarParamKind => ScriptVarParamKind.None;

        public Type ReturnType => typeof(object);

        public ScriptParameterInfo GetParameterInfo(int index) => new(typeof(object), "value");

        public object? Invoke(TemplateContext context, ScriptNode? callerContext, ScriptArray arguments, ScriptBlockStatement? blockStatement) =>
            call((ScriptRun)context, arguments[0]);

        public ValueTask<object?> InvokeAsync(TemplateContext context, ScriptNode? callerContext, ScriptArray arguments, ScriptBlockStatement? blockStatement) =>
            new(Invoke(context, callerContext, arguments, blockStatement));
    }
}
