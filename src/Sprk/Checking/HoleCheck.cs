using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Model;
using Sprk.Text;

namespace Sprk.Checking;

/// <summary>Checks the names, filters and content variables of a text, in the scope of the step being checked.</summary>
internal sealed class HoleCheck(Symbols symbols, Checker checker, bool findsWarnings)
{
    // A suggestion compares against every name, so none are made once there are this many faults.
    private const int MostSuggestions = 100;

    private readonly Kinds kinds = new(symbols.Tool);

    // How many content variables each one stands for in all; null while its own text is being checked.
    private Dictionary<Variable, long?>? expansions;

    // The count so far for the content variable being checked.
    private long expanded;
    private int depth;

    public HashSet<Variable> UsedVariables => field ??= [];

    /// <summary>Has content variables checked anew, since their text may read the next option's arguments.</summary>
    public void ForgetVariables() => expansions = null;

    public void Check(HoleText? text)
    {
        if (text is null)
            return;
        foreach (var piece in text.Pieces)
        {
            if (piece.Kind == PieceKind.Variable)
                CheckVariable(piece);
            else if (piece.Kind == PieceKind.Literal && findsWarnings)
                checker.Faults.AddRange(ForeignSyntax.In(piece, IsKnown));
        }

        try
        {
            Array.ForEach(text.Uses, CheckName);
        }
        catch (SprkException)
        {
            text.PlainUses().ToList().ForEach(CheckName);
            throw;
        }
    }

    public ValueKind KindOf(NameUse use) =>
        use switch
        {
            { Member: null } => checker.Locals.TryGetValue(use.Name, out var kind) ? kind : kinds.OfState(use.Name),
            { Member: "size" } when KindOf(use with { Member = null }) is ValueKind.List or ValueKind.Text => ValueKind.Number,
            _ when IsValue(use.Name) => ValueKind.Unknown,
            { Name: "options" } when symbols.Options.TryGetValue(use.Member, out var option) => KindOfSetting(option),
            { Name: "sprk", Member: "program" } => ValueKind.List,
            { Name: "utils" or "sprk" or "env" or "snippets" } => ValueKind.Text,
            _ => ValueKind.Unknown,
        };

    public bool IsValue(string name) => checker.Locals.ContainsKey(name) || symbols.StateNames.Contains(name);

    private static ValueKind KindOfSetting(Option option) =>
        option.Head.Arguments is [var first, ..] ? Kinds.Of(first, option) : ValueKind.Boolean;

    private bool IsKnown(string name, string? member) =>
        IsValue(name) || (member is not null && symbols.FindGroup(name)?.Has(member) == true);

    private void CheckVariable(Piece piece)
    {
        if (symbols.Tool.Variables.TryGetValue(piece.Name!, out var own))
        {
            if (own.Step is not null && piece.Key is null)
                Expand(own, piece);
        }
        else if (piece is { Name: "STATE", Key: { } key } && !symbols.StateNames.Contains(key))
        {
            var fault = Names.Unknown(key, symbols.StateNames, piece.Place);
            if (checker.Locals.ContainsKey(key))
                fault = fault with { Message = $"'{key}' is not state", Hint = $"write {{{{ {key} }}}}" };
            checker.Report(fault);
        }
        else if (piece is { Name: "STATE", Key: { } state })
        {
            WarnIfNeverSet(state, piece.Place);
        }
        else if (piece is { Name: "UTILS", Key: { } util } && symbols.FindGroup("utils") is { } utils && !utils.Has(util))
        {
            checker.Report(utils.Unknown(util, piece.Place));
        }
    }

    private void Expand(Variable variable, Piece piece)
    {
        UsedVariables.Add(variable);
        expansions ??= [];
        if (expansions.TryGetValue(variable, out var count) && count is null)
            throw new SprkException(Codes.Cycle, $"the content variable {piece.Text} uses itself", piece.Place);
        count ??= CheckAndCount(variable, piece, expansions);
        if (depth == 0)
            return;
        expanded += count.Value;
        if (expanded > Limits.Turns)
            throw new SprkException(Codes.Limit, "this content variable stands for more than 1,000,000 others", piece.Place);
    }

    // Checks the text of a content variable, and returns how many content variables it stands for.
    private long CheckAndCount(Variable variable, Piece piece, Dictionary<Variable, long?> counts)
    {
        if (depth >= Limits.Nesting)
            throw Limits.TooDeep("content variables", piece.Place);
        var outerCount = expanded;
        counts[variable] = null;
        expanded = 1;
        depth++;
        try
        {
            Check(variable.Step!.Rest);
            return expanded;
        }
        finally
        {
            counts[variable] = expanded;
            expanded = outerCount;
            depth--;
        }
    }

    private void CheckName(NameUse use)
    {
        if (checker.Locals.ContainsKey(use.Name))
            checker.Read(use.Name);
        if (use.Role == NameRole.Own)
            return;
        if (!checker.Locals.ContainsKey(use.Name))
            WarnIfNeverSet(use.Name, use.Place);
        if (use.Role == NameRole.Loop && KindOf(use) is ValueKind.Number or ValueKind.Boolean)
            checker.Report(new(Codes.TypeMismatch, $"this is {KindOf(use).Describe()}, and a loop needs a list", use.Place));
        if (FaultOf(use) is { } fault)
            checker.Report(fault);
    }

    private Fault? FaultOf(NameUse use)
    {
        if (IsValue(use.Name))
            return FaultOfValue(use);
        return symbols.FindGroup(use.Name) is { } group ? FaultOfGroup(use, group) : FaultOfOtherName(use);
    }

    // The state "name" always has a value, so a hole that was meant for an argument would print that value without any error.
    private void WarnIfNeverSet(string name, SourceRange place)
    {
        if (!findsWarnings || name != "name" || kinds.MayBeSet(name))
            return;
        if (!symbols.Tool.State.TryGetValue(name, out var start) || start is not "project")
            return;
        var hint = checker.Locals.Count > 0
            ? $"did you mean '{checker.Locals.Keys.First()}'? Otherwise set it with @set or @ask"
            : "give the option an argument NAME, or set it with @set or @ask";
        checker.Report(new(Codes.UnsetName, "nothing sets 'name', so it is always 'project'", place, hint));
    }

    private static Fault? FaultOfValue(NameUse use)
    {
        if (use.Role != NameRole.Filter)
            return null;
        var hint = ScriptLibrary.Has(use.Name)
            ? $"the name hides Scriban's own '{use.Name}', so choose another"
            : "an operator or a '|' may be missing after it";
        return new(Codes.UnknownFilter, $"'{use.Name}' is a value here, and is used as a filter or function", use.Place, hint);
    }

    private Fault? FaultOfGroup(NameUse use, Group group)
    {
        if (use.Member is null && use.Role != NameRole.Indexed)
            return group.NotAValue(use.Place);
        if (use.Member is not null && !group.Has(use.Member))
            return group.Unknown(use.Member, use.MemberPlace);

        // An index may pick any member.
        foreach (var member in use.Member is null ? group.Members : [use.Member])
        {
            if (use.Name == "snippets")
                checker.UsedSnippets.Add(member);
            else if (use.Name == "options")
                checker.Read(symbols.Options[member]);
        }

        return null;
    }

    private Fault? FaultOfOtherName(NameUse use)
    {
        if (use is { Name: Filters.Glob, Given: { } glob })
            checker.Guard(() => GlobPattern.Parse(glob, use.Place), use.Place);
        var isKeyword = use.Name is "empty" or "blank";
        if (isKeyword || (use is { Member: null, Role: NameRole.Filter } && Filters.All.Contains(use.Name)))
            return null;
        if (use.Member is { } function && ScriptLibrary.Sets.Contains(use.Name))
        {
            var exists = ScriptLibrary.MembersOf(use.Name).Contains(function);
            return exists ? null : Filters.Unknown($"{use.Name}.{function}", use.MemberPlace);
        }

        if (use.Role == NameRole.Filter)
            return Filters.Unknown(use.Member is null ? use.Name : $"{use.Name}.{use.Member}", use.Place);
        if (checker.Faults.Count > MostSuggestions)
            return Names.Unknown(use.Name, [], use.Place);
        return Names.Unknown(use.Name, [.. checker.Locals.Keys, .. symbols.StateNames, .. Symbols.GroupNames], use.Place);
    }
}
