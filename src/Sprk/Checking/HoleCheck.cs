using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Text;

namespace Sprk.Checking;

/// <summary>Checks the names, filters and content variables of a text, where the checker now stands.</summary>
internal sealed class HoleCheck(Symbols symbols, Checker checker, bool findsWarnings)
{
    // Each suggestion looks at every name.
    private const int MostSuggestions = 100;

    private readonly Kinds kinds = new(symbols.Tool);

    // How many content variables each one stands for in all; null while its own text is being checked.
    private Dictionary<Variable, long?>? expansions;
    private long expanded;
    private int depth;

    public HashSet<Variable> UsedVariables => field ??= [];

    /// <summary>For the next option, whose arguments the text of a content variable may read.</summary>
    public void ForgetVariables() => expansions = null;

    public void Check(HoleText? text)
    {
        if (text is null)
            return;
        foreach (var piece in text.Pieces)
        {
            if (piece.Kind == PieceKind.Variable)
                Variable(piece);
            else if (piece.Kind == PieceKind.Literal && findsWarnings)
                checker.Faults.AddRange(ForeignSyntax.In(piece, IsKnown));
        }

        try
        {
            Array.ForEach(text.Uses, Name);
        }
        catch (SprkException)
        {
            text.PlainUses().ToList().ForEach(Name);
            throw;
        }
    }

    public ValueKind KindOf(NameUse use) =>
        use switch
        {
            { Member: null } => checker.Locals.TryGetValue(use.Name, out var kind) ? kind : kinds.OfState(use.Name),
            { Member: "size" } when KindOf(use with { Member = null }) is ValueKind.List or ValueKind.Text => ValueKind.Number,
            _ when IsValue(use.Name) => ValueKind.Unknown,
            { Name: "options" } when symbols.Options.TryGetValue(use.Member, out var option) => option.Head.Arguments
                is [var first, ..]
                ? Kinds.Of(first, option)
                : ValueKind.Boolean,
            { Name: "utils" or "sprk" or "env" or "snippets" } => ValueKind.Text,
            _ => ValueKind.Unknown,
        };

    private bool IsValue(string name) => checker.Locals.ContainsKey(name) || symbols.StateNames.Contains(name);

    private bool IsKnown(string name, string? member) =>
        IsValue(name) || (member is not null && symbols.FindGroup(name)?.Has(member) == true);

    private void Variable(Piece piece)
    {
        if (symbols.Tool.Variables.TryGetValue(piece.Name!, out var own))
        {
            if (own.Step is not null && piece.Key is null)
                Expand(own, piece);
        }
        else if (piece is { Name: "STATE", Key: { } key } && !symbols.StateNames.Contains(key))
        {
            var fault = Names.Unknown(key, symbols.StateNames, piece.Place);
            checker.Report(
                checker.Locals.ContainsKey(key)
                    ? fault with
                    {
                        Message = $"'{key}' is not state",
                        Hint = $"write {{{{ {key} }}}}",
                    }
                    : fault
            );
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
        if (count is null)
        {
            if (depth >= Limits.Nesting)
                throw Limits.TooDeep("content variables", piece.Place);
            var outer = expanded;
            (expansions[variable], expanded, depth) = (null, 1, depth + 1);
            try
            {
                Check(variable.Step!.Rest);
            }
            finally
            {
                (expansions[variable], count, expanded, depth) = (expanded, expanded, outer, depth - 1);
            }
        }

        if (depth > 0 && (expanded += count.Value) > Limits.Turns)
            throw new SprkException(Codes.Limit, "this content variable stands for more than 1,000,000 others", piece.Place);
    }

    private void Name(NameUse use)
    {
        if (checker.Locals.ContainsKey(use.Name))
            checker.Read(use.Name);
        if (use.Role == NameRole.Own)
            return;
        if (!checker.Locals.ContainsKey(use.Name))
            WarnIfNeverSet(use.Name, use.Place);
        if (use.Role == NameRole.Loop && KindOf(use) is ValueKind.Number or ValueKind.Boolean)
            checker.Report(new(Codes.TypeMismatch, $"this is {KindOf(use).Describe()}, and a loop needs a list", use.Place));
        if (
            (
                IsValue(use.Name) ? OfValue(use)
                : symbols.FindGroup(use.Name) is { } group ? OfGroup(use, group)
                : OfFunction(use)
            ) is
            { } fault
        )
            checker.Report(fault);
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

    private static Fault? OfValue(NameUse use) =>
        use.Role != NameRole.Filter
            ? null
            : new(
                Codes.UnknownFilter,
                $"'{use.Name}' is a value here, and is used as a filter or function",
                use.Place,
                ScriptLibrary.Has(use.Name)
                    ? $"the name hides Scriban's own '{use.Name}', so choose another"
                    : "an operator or a '|' may be missing after it"
            );

    private Fault? OfGroup(NameUse use, Group group)
    {
        if (use.Member is null ? use.Role != NameRole.Indexed : !group.Has(use.Member))
            return use.Member is null ? group.NotAValue(use.Place) : group.Unknown(use.Member, use.MemberPlace);
        foreach (var member in use.Member is null ? group.Members : [use.Member])
        {
            if (use.Name == "snippets")
                checker.UsedSnippets.Add(member);
            else if (use.Name == "options")
                checker.Read(symbols.Options[member]);
        }

        return null;
    }

    private Fault? OfFunction(NameUse use)
    {
        if (use.Name is "empty" or "blank" || (use is { Member: null, Role: NameRole.Filter } && Filters.All.Contains(use.Name)))
            return null;
        if (use.Member is { } function && ScriptLibrary.Sets.Contains(use.Name))
            return ScriptLibrary.MembersOf(use.Name).Contains(function)
                ? null
                : Filters.Unknown($"{use.Name}.{function}", use.MemberPlace);
        return use.Role == NameRole.Filter
            ? Filters.Unknown(use.Member is null ? use.Name : $"{use.Name}.{use.Member}", use.Place)
            : Names.Unknown(
                use.Name,
                checker.Faults.Count > MostSuggestions ? [] : [.. checker.Locals.Keys, .. symbols.StateNames, .. Symbols.GroupNames],
                use.Place
            );
    }
}
