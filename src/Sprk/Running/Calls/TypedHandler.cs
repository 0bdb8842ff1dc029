using System.Reflection;
using System.Runtime.ExceptionServices;
using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Syntax;

namespace Sprk.Running;

/// <summary>A call whose parameters, after the task, take the arguments of its option in order.</summary>
internal sealed class TypedHandler
{
    private readonly Option option;
    private readonly Delegate handler;
    private readonly ParameterInfo[] parameters;
    private readonly WantedType[] types;

    private TypedHandler(Option option, Delegate handler)
    {
        this.option = option;
        this.handler = handler;
        var all = handler.Method.GetParameters();
        if (all.Length == 0 || all[0].ParameterType != typeof(ToolTask))
            throw Misfit("must take a ToolTask first", option.Place);
        parameters = all[1..];
        types = Array.ConvertAll(parameters, parameter => new WantedType(parameter.ParameterType));
    }

    private List<Argument> Arguments => option.Head.Arguments;

    /// <summary>Makes a handler the call of an option, and its types the option's rules. It throws if they do not fit.</summary>
    public static Tool Attach(Tool tool, string flag, Delegate handler)
    {
        var typed = new TypedHandler(tool.Page.OptionOf(flag, default), handler);
        var wordTypes = typed.Fit(tool);
        var returned = handler.Method.ReturnType;
        if (returned == typeof(void))
            tool.On(flag, task => { _ = typed.Invoke(task); });
        else if (returned == typeof(Task))
            tool.On(flag, task => (Task)typed.Invoke(task)!);
        else if (returned == typeof(ValueTask))
            tool.On(flag, task => ((ValueTask)typed.Invoke(task)!).AsTask());
        else
            throw typed.Misfit("returns a value, which nothing would read", typed.option.Place, "to fail the run, call task.Fail");
        tool.Page.OptionOf(flag, default).WordTypes = wordTypes;
        return tool;
    }

    private Dictionary<string, WordType> Fit(Tool tool)
    {
        if (parameters.Length != Arguments.Count)
        {
            var labels = Arguments.Count == 0 ? "none" : string.Join(' ', Arguments.Select(argument => argument.Label));
            throw Misfit($"takes {parameters.Length} after its task, and the option has {labels}", option.Place, "give it one parameter for each argument");
        }

        Dictionary<string, WordType> wordTypes = [];
        foreach (var (i, argument) in Arguments.Index())
        {
            try
            {
                wordTypes[argument.Name] = Fit(argument, parameters[i], types[i], tool);
            }
            catch (SprkException failure)
            {
                throw SprkException.From(failure, argument.Place);
            }
        }

        return wordTypes;
    }

    private WordType Fit(Argument argument, ParameterInfo parameter, WantedType type, Tool tool)
    {
        var written = option.WrittenRulesOf(argument);
        var wordType = type.Item;
        if (parameter is { HasDefaultValue: true, DefaultValue: { } given })
            wordType = wordType with { Default = DefaultWord(given, parameter.ParameterType) };
        var rules = wordType.AddTo(written);
        var name = $"'{parameter.Name}'";
        var isList = argument.IsList || rules.Many;
        if (isList && !type.IsArray)
            throw Misfit($"takes one value as {name}, and {argument.Label} is a list", argument.Place, "make it an array");
        if (!isList && type.IsArray)
            throw Misfit($"takes an array as {name}, and {argument.Label} is one word", argument.Place, $"write {argument.Label}...");
        if (!isList && argument.IsOptional && !rules.MayBeMissing && !AllowsNull(parameter, type))
            throw Misfit($"needs a value for {name}, and {argument.Label} may be left out", argument.Place, "make it nullable, or give it a default");

        // Any word can be taken as text, and a whole number as any kind of number.
        var fitsRule = rules.Type == wordType.Rule || wordType.Parse(SampleOf(rules.Type)) is not null && wordType.Rule == ArgumentType.Text;
        if (!fitsRule)
            throw Misfit($"takes {name} as {type.ItemName}, and the rules of {argument.Label} make it a {rules.Type.ToString().ToLowerInvariant()}", argument.Place);
        var wrong = FixedWords(rules, tool).FirstOrDefault(word => wordType.Parse(word) is null);
        if (wrong is not null)
            throw Misfit($"takes {name} as {wordType.Expected}, and the rules of {argument.Label} allow '{wrong}'", argument.Place);
        return wordType;
    }

    private static string SampleOf(ArgumentType rule) =>
        rule switch
        {
            ArgumentType.Number => "1",
            ArgumentType.Boolean => "true",
            _ => "/a/path",
        };

    // The choices and the default, as far as no hole gives them.
    private static IEnumerable<string> FixedWords(Rules rules, Tool tool)
    {
        var choices = RuleCheck.ChoicesOf(rules, tool) ?? [];
        if (RuleSwitches.FixedDefault(rules) is not { } text)
            return choices;
        return choices.Concat(rules.Many ? RuleCheck.SplitChoices(text) : [text]);
    }

    // The default of a nullable enum is stored as its number.
    private static string DefaultWord(object value, Type type) =>
        WordTypes.WordOf(Nullable.GetUnderlyingType(type) is { IsEnum: true } members ? Enum.ToObject(members, value) : value);

    private static bool AllowsNull(ParameterInfo parameter, WantedType type) =>
        type.CanBeNull && new NullabilityInfoContext().Create(parameter).WriteState != NullabilityState.NotNull;

    private object? Invoke(ToolTask task)
    {
        var values = new object?[parameters.Length + 1];
        values[0] = task;
        foreach (var (i, argument) in Arguments.Index())
            values[i + 1] = ValueOf(argument, parameters[i], types[i], task.Frame.Use);
        try
        {
            return handler.DynamicInvoke(values);
        }
        catch (TargetInvocationException wrapper) when (wrapper.InnerException is { } thrown)
        {
            ExceptionDispatchInfo.Throw(thrown);
            throw;
        }
    }

    // The words have been checked, so only a default that a hole gives can still be missing.
    private object? ValueOf(Argument argument, ParameterInfo parameter, WantedType type, OptionUse use)
    {
        var label = $"{argument.Label} of {option.Flag}";
        var value = type.Convert(use.Values.GetValueOrDefault(argument.Name), expected => new(Codes.BadValue, $"{label} must be {expected}"));
        if (value is null && !AllowsNull(parameter, type))
            throw new SprkException(Codes.Usage, $"{option.Flag} needs {argument.Label}");
        return value;
    }

    private SprkException Misfit(string problem, SourceRange place, string? hint = null) =>
        new(Codes.TypeMismatch, $"the handler of {option.Flag} {problem}", place, hint);
}
