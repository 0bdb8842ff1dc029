using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Checking;

/// <summary>Finds lines that are worked out when a run starts, and that read state or settings which change after that.</summary>
internal static class EarlyState
{
    /// <summary>For the first-column <c>@set</c>, <c>@env</c> and <c>@dotenv</c> lines.</summary>
    public static List<Fault> InStart(Symbols symbols)
    {
        List<Fault> warnings = [];
        HashSet<string?> setEarlier = [];
        foreach (var line in symbols.Tool.Start)
        {
            setEarlier.Add(line.Directive.StateSetBy(line));
            foreach (var text in line.Texts)
            {
                if (!text.HasHoles)
                    continue;
                var hint = "move this line below the one that sets it: into @prep, or under the option";
                warnings.AddRange(In(text, setEarlier, symbols, $"this @{line.Directive.Name}", hint));
                warnings.AddRange(OfLocalSettings(text, line, symbols));
            }
        }

        return warnings;
    }

    /// <summary>For the words of an option's needs, which see what prep sets but not what tasks set.</summary>
    public static List<Fault> InNeeds(Option option, Symbols symbols)
    {
        List<Fault> warnings = [];
        HashSet<string?>? setEarlier = null;
        foreach (var need in option.WrittenNeeds)
        {
            foreach (var word in need.Words.Where(word => word.Text.HasHoles))
            {
                setEarlier ??= SetBeforeTasks(symbols.Tool);
                var hint = "set it in @prep, or use @do in place of @needs";
                warnings.AddRange(In(word.Text, setEarlier, symbols, "@needs", hint, option));
            }
        }

        return warnings;
    }

    private static IEnumerable<Fault> OfLocalSettings(HoleText text, Step line, Symbols symbols)
    {
        var tool = symbols.Tool;
        foreach (var use in text.UsesIfValid.Where(use => use is { Name: "options", Role: not NameRole.Own }))
        {
            var given = tool.AllSteps.SelectMany(step => step.Directive.SettingsGivenBy(step));
            if (given.FirstOrDefault(flag => tool.Page.OptionOf(flag.Plain)?.Member == use.Member) is not { } flag)
                continue;
            var laterStep = $"the @with on line {flag.Place.Line}";
            var message = $"this @{line.Directive.Name} reads {flag.Plain} when the run starts, so {laterStep} does not change it";
            yield return new(Codes.EarlyRead, message, use.Place, "move this line under the options that use it");
        }
    }

    private static HashSet<string?> SetBeforeTasks(Tool tool)
    {
        List<Step> steps = [.. tool.Start, .. tool.Stages.Prep.SelectMany(prep => Step.Flatten(prep.Steps))];
        return steps.Select(step => step.Directive.StateSetBy(step)).ToHashSet();
    }

    private static IEnumerable<Fault> In(
        HoleText text,
        HashSet<string?> setEarlier,
        Symbols symbols,
        string reader,
        string hint,
        Option? owner = null
    )
    {
        foreach (var use in text.UsesIfValid.Where(use => use.Role != NameRole.Own))
        {
            var isArgument = owner?.Head.Arguments.Exists(argument => argument.Name == use.Name) == true;
            if (isArgument || setEarlier.Contains(use.Name) || symbols.Setters[use.Name].FirstOrDefault() is not { } setter)
                continue;
            var laterStep = $"the @{setter.Directive.Name} on line {setter.Place.Line}";
            var message = $"{reader} reads '{use.Name}' when the run starts, before {laterStep} sets it";
            yield return new(Codes.EarlyRead, message, use.Place, hint);
        }
    }
}
