using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Syntax;

namespace Sprk.Loading;

/// <summary>All that <c>--check</c> finds in a Sprkfile, what it imports and the templates that it copies.</summary>
internal static class FileCheck
{
    public static List<Fault> Of(Document document, HostServices host)
    {
        var documents = document.WithImports();
        var tools = documents
            .SelectMany(one => one.Sections)
            .ToDictionary(section => section, section => host.Loader.Build(section));
        List<Fault> faults =
        [
            .. documents.Select(one => one.Warning).OfType<Fault>(),
            .. documents.SelectMany(ForeignHabitCheck.InLayout),
            .. documents.SelectMany(LostCommands.In),
            .. tools.Values.SelectMany(tool => tool.Faults),
        ];

        // An imported tool that others build on may use names that only they declare.
        var parents = tools.Keys.SelectMany(section => section.Named).Where(section => section.Document != document).ToHashSet();
        var checks = tools.Where(pair => !parents.Contains(pair.Key)).Select(pair => Check(pair.Value, host)).ToList();
        faults.AddRange(checks.SelectMany(check => check.Faults));
        var warnings = checks
            .SelectMany(check => check.Warnings)
            .Where(warning => documents.Exists(one => one.Source == warning.Place.Source));
        faults.AddRange(warnings.Where(warning => IsConfirmed(warning, checks)));
        documents.ForEach(one => new Ignores(one, checks.SelectMany(check => check.Tool.AllSteps), faults).Apply());
        var modules = checks.SelectMany(check => check.Tool.Page.OfKind<Module>());
        faults.AddRange(modules.DistinctBy(module => module.Place).SelectMany(module => OfModule(module, host)));
        return FaultOrder.Sorted(faults);
    }

    /// <summary>For a tool that C# made.</summary>
    public static List<Fault> Of(Tool tool, HostServices host)
    {
        var check = Check(tool, host);
        var ofModules = tool.Page.OfKind<Module>().SelectMany(module => OfModule(module, host));
        return FaultOrder.Sorted([.. check.Faults, .. check.Warnings, .. ofModules]);
    }

    /// <summary>The snippets that a tool's holes read.</summary>
    public static HashSet<string> SnippetsOf(Tool tool, HostServices host) => Check(tool, host).Snippets;

    private static List<Fault> OfModule(Module module, HostServices host) =>
        module.Tool.Sections is [.., var own] ? Of(own.Document, host.WithNewLoader()) : module.Tool.Faults;

    private static CheckResult Check(Tool tool, HostServices host)
    {
        var symbols = new Symbols(tool, host.Hooks.StoredSnippets);
        var checker = new Checker(symbols, () => host.Hooks.Environment.Home, readsTemplates: true).CheckAll();
        var finder = new Warnings(checker, host.BuiltIns, host.Hooks.Command);
        checker.Faults.AddRange(finder.ErrorsOfDefault());
        var warnings = finder.Find();
        return new(tool, checker.Faults, [.. warnings], checker.UsedSnippets);
    }

    private static bool IsConfirmed(Fault warning, List<CheckResult> checks)
    {
        // An example is judged only by the tool whose own section has it.
        if (warning.Code == Codes.StaleExample)
            return checks.Exists(check => Contains(check.Tool.Sections[^1], warning.Place) && check.Warnings.Contains(warning));

        // A child may use what its parent leaves unused, so other warnings count only if every tool that has the line agrees.
        return checks.TrueForAll(check => check.Warnings.Contains(warning) || !HasLineOf(check.Tool, warning));
    }

    private static bool Contains(Section section, SourceRange place) =>
        section.Document.Source == place.Source && section.Place.Offset <= place.Offset && place.Offset < section.End;

    private static bool HasLineOf(Tool tool, Fault warning)
    {
        var place = warning.Place;
        if (warning.Code == Codes.EmptyPool)
            return tool.Declarations.Exists(step => step.Words.Exists(word => word.Place == place));
        return tool.Page.Options.Any(option => option.Place.Source == place.Source && option.Place.Line == place.Line);
    }

    private sealed record CheckResult(Tool Tool, List<Fault> Faults, HashSet<Fault> Warnings, HashSet<string> Snippets);
}
