using System.Collections.Concurrent;
using Scriban.Parsing;
using Scriban.Syntax;
using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>Parsed Scriban code, shared by all texts that have the same holes.</summary>
internal sealed class Script
{
    public const string SlotCode = "\"\"";

    // A chain such as a + b + c is flat to its author but deep to the evaluator.
    private const int DeepestTree = 1000;
    private const int MostCached = 4096;

    // Stands among the script's own names after "with" or "import", which can set any name.
    private const string AnyName = "*";

    private static readonly ConcurrentDictionary<string, Script> Cache = new();

    private readonly HashSet<string> ownNames = [];
    private readonly ScriptPitfalls pitfalls = new();
    private readonly List<ScriptAssignExpression> assignments = [];

    // Whether code may reach a name's value from a place that does not mention the name.
    private bool hidesReads;

    private Script(string code, Dictionary<int, int> slots)
    {
        var parsed = Scriban.Template.Parse(
            code,
            null,
            new() { ExpressionDepthLimit = 4 * Limits.Nesting },
            new() { Mode = ScriptMode.ScriptOnly }
        );
        Body = parsed.Page?.Body ?? new();
        if (parsed.HasErrors)
        {
            var first = parsed.Messages.First(message => message.Type == ParserMessageType.Error);
            var isLimit = first.Message.Contains("depth limit") || first.Message.Contains("stack");
            Error = (first.Message, first.Span, isLimit);
            return;
        }

        Walk(Body, slots, depth: 0, blocks: 0);
        ForeignName = pitfalls.FindForeignName(setsNames: ownNames.Count > 0);
        for (var i = 0; i < Readings.Count; i++)
        {
            if (ownNames.Contains(Readings[i].Name) || ownNames.Contains(AnyName))
                Readings[i] = Readings[i] with { Role = NameRole.Own };
        }

        if (Body.Statements is [ScriptExpressionStatement { Expression: not ScriptAssignExpression } only])
            Expression = only.Expression;
        if (Error is null && !hidesReads && !ownNames.Contains(AnyName) && !ownNames.Contains("array"))
            Growths = ListGrowth.In(Expression, assignments);
    }

    public ScriptBlockStatement Body { get; }

    /// <summary>The code, when it is one expression.</summary>
    public ScriptExpression? Expression { get; }

    public (string Message, SourceSpan Span, bool IsLimit)? Error { get; private set; }

    public ScriptPitfalls.Pitfall? Pitfall => pitfalls.First;

    /// <summary>A name that seems meant for another template language. It is a fault only in a block or a file.</summary>
    public ScriptPitfalls.Pitfall? ForeignName { get; }

    /// <summary>
    /// Whether running it changes more in a context than its global names, so that the context cannot serve again.
    /// </summary>
    public bool PreventsContextReuse { get; private set; }

    public bool MakesSecret { get; private set; }

    public List<Reading> Readings { get; } = [];

    /// <summary>The expressions that can add to a list without copying it.</summary>
    public Dictionary<ScriptNode, ListGrowth> Growths { get; } = [];

    public static Script For(string code, HoleText text, int[] starts)
    {
        var key = CacheKey(code, text.Pieces);
        if (Cache.TryGetValue(key, out var known))
            return known;
        Dictionary<int, int> slots = [];
        for (var i = 0; i < starts.Length; i++)
        {
            if (text.Pieces[i].Kind != PieceKind.Hole)
                slots[starts[i]] = i;
        }

        if (Cache.Count >= MostCached)
            Cache.Clear();
        var script = new Script(code, slots);
        Cache[key] = script;
        return script;
    }

    // The same code can stand for different pieces, since a hole may itself hold "" or a line break. So the key is the code
    // and then one character for each piece: 0 for plain text, and for a hole its length plus 1.
    private static string CacheKey(string code, List<Piece> pieces)
    {
        Span<char> layout = pieces.Count <= 256 ? stackalloc char[pieces.Count] : new char[pieces.Count];
        for (var i = 0; i < pieces.Count; i++)
            layout[i] = pieces[i].Kind == PieceKind.Hole ? (char)(pieces[i].Text.Length + 1) : '\0';
        return string.Concat(code, layout);
    }

    private static NameRole RoleOf(ScriptNode node) =>
        node.Parent switch
        {
            _ when ScriptPitfalls.IsPipedInto(node) => NameRole.Filter,
            ScriptFunctionCall call when call.Target == node => NameRole.Filter,
            ScriptForStatement loop when loop.Iterator == node => NameRole.Loop,
            ScriptUnaryExpression { Operator: ScriptUnaryOperator.FunctionAlias } => NameRole.Filter,
            ScriptIndexerExpression indexer when indexer.Target == node => NameRole.Indexed,
            _ => NameRole.Value,
        };

    private static string? LiteralGivenTo(ScriptNode function) =>
        function.Parent is ScriptFunctionCall { Arguments: [ScriptLiteral { Value: string text }] } ? text : null;

    private void Walk(ScriptNode node, Dictionary<int, int> slots, int depth, int blocks)
    {
        if (node is ScriptBlockStatement)
            blocks++;
        if (depth > DeepestTree || blocks > Limits.Nesting + 1)
        {
            Error ??= ("", node.Span, true);
            return;
        }

        pitfalls.Visit(node);
        hidesReads |= node is ScriptFunction or ScriptThisExpression;
        if (node is ScriptAssignExpression assignment)
            assignments.Add(assignment);
        PreventsContextReuse |=
            node
                is ScriptVariableLocal
                    or ScriptReturnStatement
                    or ScriptCaptureStatement
                    or ScriptBreakStatement
                    or ScriptContinueStatement
                    or ScriptVariable { Name: "cycle" };
        if (node is ScriptLiteral literal && slots.TryGetValue(literal.Span.Start.Offset, out var slot))
        {
            if (node.Parent is not ScriptExpressionStatement)
                Error ??= ("this hole ends in the middle of an expression", node.Span, false);
            literal.Value = new Slot(slot);
        }
        else if (node is ScriptWithStatement or ScriptImportStatement)
        {
            ownNames.Add(AnyName);
        }
        else if (node is ScriptVariableGlobal variable)
        {
            MakesSecret |= variable.Name == Filters.RandomSecret;
            RecordName(variable);
        }

        for (var i = 0; i < node.ChildrenCount; i++)
        {
            if (node.GetChildren(i) is { } child)
                Walk(child, slots, depth + 1, blocks);
        }
    }

    private void RecordName(ScriptVariableGlobal variable)
    {
        bool Is(ScriptNode? other) => ReferenceEquals(other, variable);
        switch (variable.Parent)
        {
            case ScriptMemberExpression member when Is(member.Member):
            case ScriptObjectMember key when Is(key.Name):
            case ScriptNamedArgument argument when Is(argument.Name):
            case var _ when Keywords.Has(variable.Name):
                break;
            case ScriptAssignExpression assignment when Is(assignment.Target):
            case ScriptForStatement loop when Is(loop.Variable):
            case ScriptCaptureStatement or ScriptFunction or ScriptParameter:
                ownNames.Add(variable.Name);
                break;
            case ScriptMemberExpression { Member: { } name } member:
                Readings.Add(new(variable.Name, variable.Span, name.Name, name.Span, RoleOf(member)));
                break;
            case ScriptIndexerExpression { Index: ScriptLiteral { Value: string key } literal } indexer:
                Readings.Add(new(variable.Name, variable.Span, key, literal.Span, RoleOf(indexer)));
                break;
            default:
                Readings.Add(new(variable.Name, variable.Span, null, variable.Span, RoleOf(variable), LiteralGivenTo(variable)));
                break;
        }
    }

    public sealed record Reading(
        string Name,
        SourceSpan Span,
        string? Member,
        SourceSpan MemberSpan,
        NameRole Role,
        string? Given = null
    );

    /// <summary>Stands in the script for the piece with this index.</summary>
    public sealed record Slot(int Index);
}
