using Sprk.Diagnostics;
using Sprk.Directives;
using Sprk.Syntax;

namespace Sprk.BuiltIns;

/// <summary><c>--explain</c>, which prints the manual's entry for a code or a directive.</summary>
internal static class ExplainOption
{
    /// <summary>The text of each code, in the manual's order.</summary>
    public static OrderedDictionary<string, string> Entries() => ManualEntries.Of("codes.md");

    public static void Explain(ToolTask task, DirectiveTable directives)
    {
        var name = task.Args[0].Trim('[', ']').ToLowerInvariant();
        var entries = Entries();
        if (entries.TryGetValue(name, out var text))
        {
            var kind = Codes.Warnings.Contains(name) ? "warning" : "error";
            BuiltInList.Print(task, $"{name} ({kind})\n\n{ManualEntries.Plain(text)}");
        }
        else if (directives.Find(name.TrimStart('@')) is { } directive)
        {
            BuiltInList.Print(task, $"{directive.Usage}{SwitchesOf(directive)}\n\n{DescriptionOf(directive)}");
        }
        else
        {
            var isDirective = name.StartsWith('@');
            List<string> known = isDirective ? [.. directives.All.Select(one => "@" + one.Name).Order()] : [.. entries.Keys];
            var kinds = isDirective ? "directives" : "codes";
            var hint = Suggestion.For(name, known) ?? $"the {kinds} are {string.Join(", ", known)}";
            throw new SprkException(Codes.Usage, $"there is no code or directive '{name}'", hint: hint);
        }
    }

    // A program's own step has only its summary, even if the manual knows a directive of that name.
    private static string DescriptionOf(DirectiveSpec directive)
    {
        var replacesStandard = Array.Exists(DirectiveList.All, other => other.Name == directive.Name && other != directive);
        var entry = ManualEntries.Of("directives.md").GetValueOrDefault("@" + directive.Name, "");
        var usageLine = $"`{directive.Usage}`\n\n";
        var isInManual = !replacesStandard && entry.StartsWith(usageLine, StringComparison.Ordinal);
        return isInManual ? ManualEntries.Plain(entry[usageLine.Length..]) : directive.Summary + "\n";
    }

    private static string SwitchesOf(DirectiveSpec directive) =>
        string.Concat(directive.Shape.Switches.Select(one => one.Label is null ? $" [{one.Name}]" : $" [{one.Name} {one.Label}]"));
}
