using Sprk.Diagnostics;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk;

// Arguments, state, settings and answers, in the type that the caller names.
public sealed partial class ToolTask
{
    /// <summary>An argument or state, in any type that a handler can take, or in the type that it was set in.</summary>
    /// <param name="name">Its name, as a hole or the page has it.</param>
    /// <exception cref="SprkException">Nothing has that name, or its value does not fit the type.</exception>
    public T? Get<T>(string name)
    {
        var value = Gate.Read(() =>
        {
            if (TryFind(name, out var found))
                return found;
            var hint = Suggestion.For(name, Frame.CurrentScope.ValueNames);
            throw new SprkException(Codes.UnknownName, $"there is no argument or state '{name}'", hint: hint);
        });
        return As<T>(value, $"'{name}'", Codes.TypeMismatch);
    }

    /// <summary>The first argument of an option, or its default. As a <see cref="bool"/>, one with no argument says if it was given.</summary>
    /// <param name="flag">The option, as <c>--word</c> or <c>-x</c>.</param>
    /// <exception cref="SprkException">There is no such option, or its value does not fit the type.</exception>
    public T? Setting<T>(string flag)
    {
        var value = Setting(flag);
        if (typeof(T) == typeof(bool))
            return As<T>(value ?? false, flag, Codes.Usage);

        // A hole reads true for an option that was given with no argument.
        var option = Tool.Page.OptionOf(flag, default);
        var takesBoolean = option.Head.Arguments is [var first, ..] && option.RulesOf(first).Type == ArgumentType.Boolean;
        var isOnlyGiven = value is true && !takesBoolean && typeof(T) != typeof(bool?);
        return As<T>(isOnlyGiven ? null : value, flag, Codes.Usage);
    }

    /// <summary>Asks until the answer fits a type, sets state to it, and returns it. An enum is a menu, and an array of one a checklist.</summary>
    /// <param name="name">The name for the state, and for <c>--answer</c>.</param>
    /// <param name="prompt">The question.</param>
    /// <param name="rules">What else the answer must be.</param>
    public T Ask<T>(string name, string prompt, Rules? rules = null)
    {
        var type = WantedType.Of<T>();
        var typed = type.Item.AddTo(rules ?? Rules.None) with { Many = type.IsArray };
        if (typed is { Many: true, Choices: null })
            throw new SprkException(Codes.TypeMismatch, $"the question '{name}' asks for an array, and has no choices", hint: "use an enum, or give it Choices");
        return As<T>(Ask(name, prompt, typed), $"the answer to '{name}'", Codes.TypeMismatch)!;
    }

    /// <summary>As <see cref="Ask{T}(string, string, Rules)"/>, with an answer that Enter and <c>--yes</c> accept.</summary>
    /// <param name="name">The name for the state, and for <c>--answer</c>.</param>
    /// <param name="prompt">The question.</param>
    /// <param name="defaultAnswer">That answer.</param>
    /// <param name="rules">What else the answer must be.</param>
    public T Ask<T>(string name, string prompt, T defaultAnswer, Rules? rules = null)
    {
        var items = Values.AsList(defaultAnswer) ?? [defaultAnswer];
        var text = defaultAnswer is null ? null : string.Join(',', items.OfType<object>().Select(WordTypes.WordOf));
        return Ask<T>(name, prompt, rules: (rules ?? Rules.None) with { Default = text });
    }

    private static T? As<T>(object? value, string label, string code)
    {
        var type = WantedType.Of<T>();
        var converted = type.Convert(value, expected => new(code, $"{label} must be {expected}, not '{Values.Text(value)}'"));
        if (converted is null && !type.CanBeNull)
            throw new SprkException(code, $"{label} has no value, and one is needed");
        return (T?)converted;
    }

    // An argument answers to its name on the page too, as PORT or OUT-DIR.
    private bool TryFind(string name, out object? value)
    {
        var scope = Frame.CurrentScope;
        if (scope.TryGet(name, out value) && value is not Group)
            return true;
        value = null;
        var asInHoles = Argument.NameOf(name);
        return Frame.Use.Arguments.Exists(argument => argument.Name == asInHoles) && scope.TryGet(asInHoles, out value);
    }
}
