using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Platform;
using Sprk.Surroundings;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>The values of the names that have members, such as <c>options</c> and <c>env</c>.</summary>
internal sealed class Groups(Run run)
{
    private readonly HashSet<Option> beingBound = [];

    /// <summary>Files are filled in parallel, so only one thread at a time may work out a default.</summary>
    public Lock Gate { get; } = new();

    /// <summary>The group of a name, as a scope sees it; or null.</summary>
    public Group? Find(string name, Scope scope) => run.Symbols.FindGroup(name, member => ValueOf(name, member, scope));

    /// <summary>The value of <c>options.WORD</c>.</summary>
    public object? Setting(Option option, LocalSettings? local)
    {
        lock (Gate)
        {
            var use = local?.Find(option) ?? run.State.Uses.FindLast(use => use.Process == option || use.PageLine == option);
            var first = (use?.Arguments ?? option.Head.Arguments).FirstOrDefault();

            // An option that is given without a value reads as true.
            object? fallback = use is null ? null : true;
            if (first is null || use?.BuiltIn is not null)
                return use?.Words.FirstOrDefault() ?? fallback;
            if (use is not null && use.Values.TryGetValue(first.Name, out var given))
                return given ?? true;
            if (!beingBound.Add(option))
                throw new SprkException(Codes.Cycle, $"the value of {option.Flag} depends on itself", first.Place);

            // A starting line, or another option's rule, may read a setting before the option's words are bound.
            var bound = new OptionUse(option) { Words = use?.Words ?? [], Settings = local };
            try
            {
                if (bound.Words.Count > 0)
                    run.Binder.CheckGiven(bound);
                if (!bound.Values.ContainsKey(first.Name))
                    run.Binder.BindDefault(bound, first);
            }
            finally
            {
                beingBound.Remove(option);
            }

            if (option.RulesOf(first).Secret)
                run.Reporter.KeepSecret(bound.Values[first.Name]);
            return bound.Values[first.Name] ?? fallback;
        }
    }

    private object? ValueOf(string group, string member, Scope scope) =>
        group switch
        {
            "options" => Setting(run.Symbols.Options[member], scope.Settings),
            "utils" => Util(member),
            "sprk" => SprkMember(member, scope),
            "env" => Variable(member, scope.Variables),
            _ => LineEndings.WithoutFinal(run.Symbols.FindSnippet(member)!),
        };

    private string? Variable(string name, Variables variables)
    {
        if (variables.Set.Has(name))
            return variables.Get(name, run.Environment);

        // A default is the tool's own, so a record does not keep it.
        return run.Inputs.Variable(name, variables.FromOutside(name, run.Environment)) ?? variables.DefaultOf(name);
    }

    private string Util(string member)
    {
        if (run.Tool.Utils.TryGetValue(member, out var own))
            return own();
        var now = run.Inputs.Now;
        return member switch
        {
            "date" => now.ToString("dd MMMM yyyy", CultureInfo.InvariantCulture),
            "time" => now.ToString("HH:mm:ss", CultureInfo.InvariantCulture),
            "zone" => now.ToString("zzz", CultureInfo.InvariantCulture).Replace(":", ""),
            _ => now.ToString("yyyy", CultureInfo.InvariantCulture),
        };
    }

    private object SprkMember(string member, Scope scope) =>
        member switch
        {
            "version" => Release.Version,
            "tool" => run.Tool.Name,
            "command" => run.Hooks.CommandOf(run.Tool),
            "program" => Values.List([.. OwnProgram.Words, .. run.Tool.Module is null ? run.Hooks.ChoosingWords : []]),
            "dir" => scope.Origin?.Location.Folder ?? run.Inputs.Folder,
            "cwd" => run.Inputs.Folder,
            "arch" => Conventions.Processor,
            _ => Conventions.Current.Name,
        };
}
