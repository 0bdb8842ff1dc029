using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Checking;

/// <summary>Finds faults in what C# has put together.</summary>
internal static class Definition
{
    public static void Check(Tool tool)
    {
        if (tool.VariableDelimiters is { Opening: "" } or { Divider: "" } or { Closing: "" })
            throw new SprkException(Codes.Syntax, "a delimiter of content variables cannot be empty");
        foreach (var option in tool.Page.Options)
            CheckOption(option, tool);
        if (
            tool
                .Page.OfType<Process>()
                .Any(process => process is not Option && process.Pool is null && (process.HasCall || process.Items.Count > 0))
        )
            throw new SprkException(
                Codes.Syntax,
                "a process with no pool would never run",
                hint: "give it a Pool, or put it in Tool.Prep"
            );
        if (tool.Page.Options.Any(option => option.Needs.Count > 0))
            CheckNeeds(tool);
        foreach (var template in tool.Templates.Values)
            CheckTemplate(template);
        CheckItems(tool.Processes.SelectMany(process => process.Items).Concat(tool.Batches), tool, 0);
        foreach (var name in tool.Variables.Keys)
            CheckVariable(name, default);
        if (tool.State.ContainsKey("root"))
            throw new SprkException(Codes.Syntax, "'root' is not state that can be set", hint: "set Tool.Root");
    }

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

    private static void CheckOption(Option option, Tool tool)
    {
        CheckRules(option);
        if (option.Key != (option.Word is null ? "-" + option.Head.Letter : "--" + option.Word))
            throw new SprkException(Codes.Syntax, $"an option's key is its flag, and cannot be '{option.Key}'", option.Place);
        foreach (var (name, rules) in option.Rules)
        {
            if (
                rules is { Step: null, Default: { } text, Type: not (ArgumentType.File or ArgumentType.Folder) }
                && new RuleCheck(rules, RuleCheck.ChoicesOf(rules, tool), "").Try($"the default of {name}", text, out _)
                    is { } problem
            )
            {
                throw new SprkException(Codes.BadDefault, problem, option.Place);
            }
        }
    }

    private static void CheckNeeds(Tool tool)
    {
        var needs = tool.Page.Options.ToDictionary(
            option => (Process)option,
            option => option.AllNeeds.Select(need => (tool.Page.OptionOf(need.Flag, need.Place), need.Place)).ToList()
        );
        if (Cycles.Among(needs) is [_, ..] faults)
            throw new SprkException(faults);
    }

    // The names in holes are left to the build, since a call may set any state.
    private static void CheckItems(IEnumerable<Item> items, Tool tool, int depth)
    {
        foreach (var item in items)
        {
            if (depth > Limits.Nesting)
                throw Limits.TooDeep("folder items", default);
            _ = tool.Scan(item.Name ?? "", "item").Uses;
            if (item is FileItem file)
            {
                CheckFile(file);
                _ = tool.Scan(file.Content, file.Name ?? "item", asLines: true).Uses;
            }
            else
            {
                CheckItems((FolderItem)item, tool, depth + 1);
            }
        }
    }
}
