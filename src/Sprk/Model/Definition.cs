using Sprk.Diagnostics;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Model;

/// <summary>Refuses a part of a tool that makes no sense by itself.</summary>
internal static class Definition
{
    public static void CheckTemplate(Template template)
    {
        if (template.Core.FirstOrDefault(list => !template.ListNames.Contains(list)) is { } unknown)
            throw new SprkException(Codes.UnknownTemplate, $"the core list '{unknown}' is not one of the template's lists");
    }

    public static void CheckFile(FileItem file)
    {
        var problem = file switch
        {
            { Action: not FileAction.Insert } and not { After: null, Index: null, Indent: 0, Opening: "", Closing: "" } =>
                "has an anchor, indent or delimiter, so its Action must be Insert",
            { After: not null, Index: not null } => "has two anchors, After and Index",
            { After: "" } => "has an empty anchor",
            { Index: < 0 } or { Indent: < 0 } => "has a negative Index or Indent",
            _ => null,
        };
        if (problem is not null)
            throw new SprkException(
                Codes.Syntax,
                $"{(file.Name is null ? "a file item" : $"the file item '{file.Name}'")} {problem}"
            );
    }

    public static void CheckRules(Option option)
    {
        foreach (var (name, rules) in option.Rules)
        {
            var argument = ArgumentOf(option, name, option.Place);
            if (rules.Rest && !(argument.IsList && argument == option.Head.Arguments[^1]))
                throw new SprkException(
                    Codes.Syntax,
                    $"only a last argument that is a list can take the rest, and {argument.Label} is not one",
                    rules.Step?.Place ?? option.Place,
                    $"write [{argument.Label} ...]"
                );
            if (rules is { Match: { } pattern, Step: null })
                Patterns.Parse(pattern, option.Place);
        }
    }

    public static Argument ArgumentOf(Option option, string name, SourceRange place) =>
        option.Head.Arguments.Find(argument => argument.Name == Argument.NameOf(name))
        ?? throw new SprkException(
            Codes.UnknownName,
            $"{option.Flag} has no argument {name}",
            place,
            Suggestion.For(name, option.Head.Arguments.Select(argument => argument.Label))
        );

    public static string CheckVariable(string name, SourceRange place) =>
        name.Length > 0 && char.IsUpper(name[0]) && name.All(c => char.IsLetterOrDigit(c) || c == '_')
            ? name
            : throw new SprkException(
                Codes.Syntax,
                $"'{name}' cannot name a content variable",
                place,
                "start with a capital, and use letters, digits and '_'"
            );
}
