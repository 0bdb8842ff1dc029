using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Model;

namespace Sprk.Checking;

/// <summary>Finds faults in a tool that C# has put together.</summary>
internal static class DefinitionCheck
{
    public static void Check(Tool tool)
    {
        if (tool.VariableDelimiters is { Opening: "" } or { Divider: "" } or { Closing: "" })
            throw new SprkException(Codes.Syntax, "a delimiter of content variables cannot be empty");
        foreach (var option in tool.Page.Options)
            CheckOption(option, tool);
        if (tool.Page.OfType<Process>().Any(HasWorkButNoPool))
        {
            const string Hint = "give it a Pool, or put it in Tool.Prep";
            throw new SprkException(Codes.Syntax, "a process with no pool would never run", hint: Hint);
        }

        if (tool.Page.Options.Any(option => option.Needs.Count > 0))
            CheckNeeds(tool);
        if (tool.DefaultCommand is { Origin: null } command)
            tool.RequireOption(command.FirstFlag, default);
        foreach (var template in tool.Templates.Values)
            Definition.CheckTemplate(template);
        CheckItems(tool.Processes.SelectMany(process => process.Items).Concat(tool.Batches), tool, 0);
        foreach (var name in tool.Variables.Keys)
            Definition.CheckVariable(name, default);
        if (tool.State.ContainsKey("root"))
            throw new SprkException(Codes.Syntax, "'root' is not state that can be set", hint: "set Tool.Root");
    }

    private static bool HasWorkButNoPool(Process process) =>
        process is not Option && process.Pool is null && (process.HasCall || process.Items.Count > 0);

    private static void CheckOption(Option option, Tool tool)
    {
        Definition.CheckRules(option);
        var flag = option.Word is null ? "-" + option.Head.Letter : "--" + option.Word;
        if (option.Key != flag)
            throw new SprkException(Codes.Syntax, $"an option's key is its flag, and cannot be '{option.Key}'", option.Place);
        if (option is { Parallel: true, AllNeeds.Count: 0 })
            throw new SprkException(Codes.Syntax, $"{flag} has no needs to run side by side", option.Place);
        foreach (var word in option.AllSources.Concat(option.AllOutputs))
        {
            if (word.Literal is { } glob)
                GlobPattern.Parse(glob, word.Place);
        }

        foreach (var (name, rules) in option.Rules)
        {
            var isPath = rules.Type is ArgumentType.File or ArgumentType.Folder;
            if (rules.Step is not null || rules.Default is not { } text || isPath)
                continue;
            var check = new RuleCheck(rules, RuleCheck.ChoicesOf(rules, tool), "");
            if (check.Try($"the default of {name}", text, out _) is { } problem)
                throw new SprkException(Codes.BadDefault, problem, option.Place);
        }
    }

    private static void CheckNeeds(Tool tool)
    {
        var needs = tool.Page.Options.ToDictionary(
            option => (Process)option,
            option => option.AllNeeds.Select(need => (tool.Page.OptionOf(need.Flag, need.Place), need.Place)).ToList()
        );
        var faults = Cycles.Among(needs);
        if (faults.Count > 0)
            throw new SprkException(faults);
    }

    // Reading Uses throws if a hole cannot be parsed. Its names are left to the build, since a call may set any state.
    private static void CheckItems(IEnumerable<Item> items, Tool tool, int depth)
    {
        foreach (var item in items)
        {
            if (depth > Limits.Nesting)
                throw Limits.TooDeep("folder items", default);
            _ = tool.Scan(item.Name ?? "", "item").Uses;
            if (item is FileItem file)
            {
                Definition.CheckFile(file);
                _ = tool.Scan(file.Content, file.Name ?? "item", asLines: true).Uses;
            }
            else
            {
                CheckItems((FolderItem)item, tool, depth + 1);
            }
        }
    }
}
