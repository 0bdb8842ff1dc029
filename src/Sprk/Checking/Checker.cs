using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Help;
using Sprk.Model;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Checking;

/// <summary>Finds a tool's errors without running it: unknown names, wrong types, missing files, cycles.</summary>
/// <param name="symbols">The tool and its names.</param>
/// <param name="findUserHome">Gives the folder that <c>~/</c> stands for.</param>
/// <param name="readsTemplates">Whether the files that steps copy are read too.</param>
internal sealed class Checker(Symbols symbols, Func<string> findUserHome, bool readsTemplates)
{
    private readonly Queue<(Process Process, Template? Template)> waiting = [];
    private readonly HashSet<Process> reached = [];
    private readonly Dictionary<Process, List<(Option Option, SourceRange Place)>> calls = [];

    // Whether a command may have run before the step being checked.
    private bool followsCommand;
    private Process current = new();
    private Dictionary<string, ValueKind> locals = [];

    public Tool Tool => symbols.Tool;

    public Symbols Symbols => symbols;

    /// <summary>The option or process whose steps are being checked.</summary>
    public Process Current => current;

    public List<Fault> Faults { get; } = [];

    /// <summary>The arguments that something reads.</summary>
    public HashSet<(Process Owner, string Name)> ReadArguments { get; } = [];

    /// <summary>The options that something reads as settings, needs or does.</summary>
    public HashSet<Option> UsedOptions { get; } = [];

    /// <summary>The options and processes that the check has come to.</summary>
    public IReadOnlyCollection<Process> Reached => reached;

    /// <summary>Whether a step fills a file that only a run can find.</summary>
    public bool HasUnseenSource { get; set; }

    public HashSet<string> UsedSnippets { get; } = [];

    /// <summary>The arguments, loop names and lists that the step being checked can see.</summary>
    public IReadOnlyDictionary<string, ValueKind> Locals => locals;

    // Shell text that reads its arguments without naming them: $1, $@, getopts, or a "for" with no list.
    private static System.Text.RegularExpressions.Regex ReadsByPosition =>
        field ??= Patterns.Parse(@"\$\{?[1-9@*#]|\bgetopts\b|\bfor \w+\s*(;|$)", default);

    /// <summary>Whether the tool has only just been parsed, so that C# may yet give its options calls.</summary>
    public bool IsUnfinished { get; private init; }

    private bool ChecksSources => !IsUnfinished;

    private HoleCheck Holes => field ??= new(symbols, this, readsTemplates);

    private UnknownVariables UnknownVariables => field ??= new(symbols);

    /// <summary>
    /// Checks what a run is about to use. It throws the errors, and returns the warnings that a run shows. The options of
    /// modules that it calls are added to <paramref name="inModules"/>, to be checked against their own tools.
    /// </summary>
    public static List<Fault> ForRun(Symbols symbols, Func<string> findUserHome, List<Process> typed, List<Process> inModules)
    {
        var tool = symbols.Tool;
        var checker = new Checker(symbols, findUserHome, readsTemplates: false);
        checker.Check([.. typed, .. tool.Staged]);
        if (checker.Faults.Count > 0)
            throw new SprkException(FaultOrder.Sorted(checker.Faults));
        if (tool.Page.HasModules)
            inModules.AddRange(checker.UsedOptions.Where(checker.IsOfModule));
        var warnings = EarlyState.InStart(symbols);
        foreach (var process in checker.reached)
        {
            if (process is Option { WrittenNeeds.Count: > 0 } option)
                warnings.AddRange(EarlyState.InNeeds(option, symbols));
        }

        warnings.AddRange(LostWork.In(tool, checker.reached));
        return warnings;
    }

    /// <summary>The errors of a whole tool, except those in the files that it copies.</summary>
    public static List<Fault> OfDefinition(Symbols symbols)
    {
        var checker = new Checker(symbols, () => "", readsTemplates: false) { IsUnfinished = true };
        return FaultOrder.Sorted([.. symbols.Tool.Faults, .. checker.CheckAll().Faults]);
    }

    public Checker CheckAll()
    {
        foreach (var template in Tool.Templates.Values)
            Reach(template);
        Check([.. Tool.Processes, .. Tool.Rejected]);
        current = new();
        locals = [];
        foreach (var entry in Tool.Page.Where(entry => entry.Info is not null))
            Guard(() => Holes.Check(PageLine.TextOf(entry, Tool)), entry.Place);

        // A variable that no step uses may still name any option's arguments.
        locals = Tool
            .Page.Options.SelectMany(option => option.Head.Arguments)
            .DistinctBy(argument => argument.Name)
            .ToDictionary(argument => argument.Name, _ => ValueKind.Unknown);
        var writtenVariables = Tool.Variables.Values.Where(variable => variable.Step is not null);
        var unusedVariables = writtenVariables.Except(Holes.UsedVariables).ToList();
        foreach (var variable in unusedVariables)
            Guard(() => Holes.Check(variable.Step!.Rest!), variable.Step!.Place);
        return this;
    }

    public void Report(Fault fault) => Faults.Add(fault);

    public void Reach(Template template)
    {
        foreach (var call in template.Calls)
        {
            if (reached.Add(call))
                waiting.Enqueue((call, template));
        }
    }

    public void Steps(List<Step> steps)
    {
        foreach (var step in steps)
        {
            for (var branch = step; branch is not null; branch = branch.Else)
            {
                foreach (var text in branch.Texts)
                    Guard(() => Holes.Check(text), branch.Place);
                Guard(() => ((ICheckHook)branch.Directive).Check(branch, this), branch.Place);
                if (readsTemplates)
                    Faults.AddRange(UnfilledHoles.In(branch, Holes.IsValue, Tool));
                followsCommand |= MayRunCommand(branch);
            }
        }
    }

    /// <summary>Runs a check with one more local name in scope.</summary>
    public void With(string name, ValueKind kind, Action check)
    {
        var outer = locals;
        locals = new(outer) { [name] = kind };
        check();
        locals = outer;
    }

    /// <summary>Checks a use of another option, by <c>@do</c> or <c>@needs</c>.</summary>
    public void Call(Need need)
    {
        var option = Tool.RequireOption(need.Flag, need.Place);
        UsedOptions.Add(option);
        calls.TryAdd(current, []);
        calls[current].Add((option, need.Place));
        if (!IsOfModule(option))
            Reach(option);
        if (AreWordsKnown(need, option))
            Arity(need, option);
    }

    /// <summary>Checks that an option gets as many words as it takes. They must have no holes.</summary>
    public void Arity(Need given, Option option)
    {
        var use = new OptionUse(option) { Words = [.. given.Words.Select(word => word.Literal!)] };
        if (use.ArityError() is { } problem)
            Report(new(Codes.Syntax, problem, given.Place, $"usage: {option.Head.Place.Text}"));
    }

    public ValueKind KindOf(HoleText text) => text.KindOf(Holes.KindOf);

    public ValueKind ItemKindOf(HoleText list)
    {
        if (KindOf(list) == ValueKind.List && list.IsRange)
            return ValueKind.Number;
        if (list.OnlyName is not { Member: null } use || current is not Option option)
            return ValueKind.Unknown;
        var argument = option.Head.Arguments.Find(one => one.Name == use.Name);
        if (argument is not { IsList: true } || locals.GetValueOrDefault(use.Name) != ValueKind.List)
            return ValueKind.Unknown;
        return RuleSwitches.KindOf(option.RulesOf(argument) with { Many = false });
    }

    /// <summary>Checks that no list stands where one word is needed.</summary>
    public void Paths(IEnumerable<Word> words)
    {
        const string Hint = "loop over it with @each, or join it with array.join";
        foreach (var word in words)
        {
            foreach (var hole in word.Text.Pieces.FindAll(piece => IsListHole(piece, word.Text)))
                Report(new(Codes.TypeMismatch, "this is a list, and one word is needed here", hole.Place, Hint));
        }
    }

    public void Read(string local) => ReadArguments.Add((current, local));

    public void ReadAllLocals() => ReadArguments.UnionWith(locals.Keys.Select(name => (current, name)));

    /// <summary>Notes that a hole reads an option as a setting.</summary>
    public void Read(Option setting)
    {
        UsedOptions.Add(setting);
        ReadArguments.UnionWith(setting.Head.Arguments.Take(1).Select(argument => ((Process)setting, argument.Name)));
        if (!setting.HasWork)
            Reach(setting);
    }

    /// <summary>Throws if a word without holes is not a valid regular expression.</summary>
    public static void Pattern(Word? word)
    {
        if (word?.Literal is { } pattern)
            _ = Patterns.Parse(pattern, word.Place);
    }

    /// <summary>Notes what a script may read, which only matters for warnings.</summary>
    public void Script(ScriptText script)
    {
        if (!readsTemplates)
            return;
        var readsAll = script.Language != ScriptLanguage.PosixShell || ReadsByPosition.IsMatch(script.Text);
        var read = locals.Keys.Where(name => readsAll || script.Mentions(ScriptText.VariableOfValue(name)));
        ReadArguments.UnionWith(read.Select(name => (current, name)));
        UsedOptions.UnionWith(Tool.Page.Options.Where(option => script.Mentions(ScriptText.VariableOfSetting(option.Member))));
        Faults.AddRange(UnknownVariables.In(script, locals.Keys));
    }

    /// <summary>Checks the file or folder that a step reads.</summary>
    public void Source(Step step)
    {
        if (step.Directive.SourceOf(step) is { } source && ChecksSources)
            new SourceCheck(this, Holes, findUserHome, readsTemplates).Check(step, source, current, followsCommand);
    }

    /// <summary>Checks the set, the pattern and the default of a step's rules, as far as they have no holes.</summary>
    public void CheckRules(Rules rules)
    {
        if (rules.Step is not { } step)
            return;
        var choices = RuleCheck.ChoicesOf(rules, Tool);
        Pattern(step[RuleSwitches.Match]);
        var isPath = rules.Type is ArgumentType.File or ArgumentType.Folder;
        if (step[RuleSwitches.Default] is not { Literal: { } text } word || isPath)
            return;

        // A default or pattern with holes may depend on earlier answers, so only those without holes are checked here.
        var check = new RuleCheck(rules with { Match = step[RuleSwitches.Match]?.Literal }, choices, "");
        if (check.Try("the default", text, out _) is { } problem)
            throw new SprkException(Codes.BadDefault, problem, word.Place);
    }

    private static bool MayRunCommand(Step step) =>
        step.Directive.Has(Traits.RunsCommand)
        || (step.Directive.Where == Where.Step && step.Directive.OptionsRunBy(step).Count > 0);

    private bool IsOfModule(Option option) => Tool.OwnerOf(option) != Tool;

    // Whether it is known before the run which words the called option gets.
    private bool AreWordsKnown(Need need, Option called)
    {
        if (need.Words.Count > 0)
            return need.Words.All(word => word.Literal is not null);
        return !current.Equals(called) && current is not Option { WrittenNeeds.Count: > 0 };
    }

    private bool IsListHole(Piece piece, HoleText text)
    {
        ValueKind KindOfName(NameUse use)
        {
            var isDefinedByText = Array.Exists(text.Uses, own => own.Role == NameRole.Own && own.Name == use.Name);
            return isDefinedByText ? ValueKind.Unknown : Holes.KindOf(use);
        }

        return piece.Kind == PieceKind.Hole && new HoleText([piece], piece.Place).KindOf(KindOfName) == ValueKind.List;
    }

    /// <summary>Checks the tool's starting lines, these processes, and all that they lead to.</summary>
    public void Check(List<Process> processes)
    {
        Steps(Tool.Start);
        foreach (var process in processes)
            Reach(process);
        while (waiting.TryDequeue(out var next))
            Check(next.Process, next.Template);
        if (calls.Count > 0)
            Faults.AddRange(Cycles.Among(calls));
    }

    private void Reach(Process process)
    {
        if (!reached.Add(process))
            return;
        waiting.Enqueue((process, null));
        if (process.Pool is not null)
            Tool.Page.OfKind<Process>().FindAll(other => other is not Option && other.Pool == process.Pool).ForEach(Reach);
    }

    private void Check(Process process, Template? template)
    {
        current = process;
        locals = template?.ListNames.ToDictionary(list => list, _ => ValueKind.List) ?? [];
        followsCommand = process is Option { WrittenNeeds.Count: > 0 };
        Holes.ForgetVariables();
        if (process is Option option)
        {
            option.Head.Arguments.ForEach(argument => locals[argument.Name] = Kinds.Of(argument, option));
            Steps(option.Declarations);
            foreach (var rules in option.HasRules ? option.Rules.Values.ToArray() : [])
                Guard(() => CheckRules(rules), option.Place);
            foreach (var need in option.AllNeeds)
                Guard(() => Call(need), option.Place);
        }

        Steps(process.Steps);
    }

    /// <summary>Runs a check, and records what it throws as a fault so that checking can go on.</summary>
    public void Guard(Action check, SourceRange place)
    {
        try
        {
            check();
        }
        catch (Exception failure) when (failure is SprkException or IOException or UnauthorizedAccessException)
        {
            // The text that failed may be the only one that reads an argument, so none is reported as unused.
            ReadAllLocals();
            Faults.AddRange(SprkException.From(failure, place).Faults);
        }
    }
}
