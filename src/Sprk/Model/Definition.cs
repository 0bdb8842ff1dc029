namespace Sprk.Model;

/// <summary>Finds faults in what C# has put together.</summary>
internal static class Definition
{
    public static void Check(Tool tool)
    {
        foreach (var option in tool.Page.Options)
        {
            CheckRules(option);
            foreach (var flag in option.Needs)
                tool.Page.OptionOf(flag, default);
        }

        foreach (var name in tool.Variables.Keys)
            CheckVariable(name, default);
        if (tool.State.ContainsKey("root"))
            throw new SprkException(Codes.Syntax, "'root' is not state that can be set", hint: "set Tool.Root");
        if (tool.VariableDelimiters is { Opening: "" } or { Divider: "" } or { Closing: "" })
            throw new SprkException(Codes.Syntax, "a delimiter of content variables cannot be empty");
    }

    public static void CheckRules(Option option)
    {
        foreach (var (name, rules) in option.Rules)
        {
            var argument = ArgumentOf(option, name, option.Place);
            if (rules.Rest && !(argument.IsList && argument == option.Head.Arguments[^1]))
                throw new SprkException(Codes.Syntax, $"only a last argument that is a list can take the rest, and {argument.Label} is not one", rules.Step?.Place ?? option.Place, $"write [{argument.Label} ...]");
            if (rules is { Match: { } pattern, Step: null })
                Patterns.Parse(pattern, option.Place);
        }
    }

    public static Argument ArgumentOf(Option option, string name, Place place) =>
        option.Head.Arguments.Find(argument => argument.Name == Argument.NameOf(name))
        ?? throw new SprkException(Codes.UnknownName, $"{option.Flag} has no argument {name}", place, Suggestion.For(name, option.Head.Arguments.Select(argument => argument.Label)));

    public static string CheckVariable(string name, Place place) =>
        name.Length > 0 && char.IsUpper(name[0]) && name.All(c => char.IsLetterOrDigit(c) || c == '_')
            ? name
            : throw new SprkException(Codes.Syntax, $"'{name}' cannot name a content variable", place, "start with a capital, and use letters, digits and '_'");
}
