using Scriban.Syntax;

namespace Sprk.Text;

/// <summary>
/// An expression that only adds items at the ends of a named list, such as <c>all | array.add x</c>. Scriban would copy the list
/// each time. These are the places where no hole can tell that it was not copied.
/// </summary>
/// <param name="Source">The name of the list, where the expression reads it.</param>
/// <param name="Loop">
/// For <c>all = all | array.add x</c>: a loop around it in which no other name can get hold of the list. Null if the expression is
/// the result of its hole.
/// </param>
internal sealed record ListGrowth(ScriptVariable Source, ScriptLoopStatementBase? Loop)
{
    /// <summary>The growths of a script, by their expressions.</summary>
    /// <param name="result">The script, if it is one expression.</param>
    /// <param name="assignments">Its assignments that may be looked at.</param>
    public static Dictionary<ScriptNode, ListGrowth> In(ScriptExpression? result, List<ScriptAssignExpression> assignments)
    {
        Dictionary<ScriptNode, ListGrowth> found = [];
        foreach (var outcome in OutcomesOf(result))
        {
            if (SourceOf(outcome) is { } source && !ReferenceEquals(source, outcome))
                found[outcome] = new(source, null);
        }

        foreach (var assignment in assignments)
        {
            if (SourceOfOwnGrowth(assignment) is { } source && LoopThatKeeps(source, assignment) is { } loop)
                found[assignment.Value!] = new(source, loop);
        }

        return found;
    }

    private static ScriptExpression[] OutcomesOf(ScriptExpression? expression) =>
        expression switch
        {
            null => [],
            ScriptNestedExpression nested => OutcomesOf(nested.Expression),
            ScriptConditionalExpression choice => [.. OutcomesOf(choice.ThenValue), .. OutcomesOf(choice.ElseValue)],
            _ => [expression],
        };

    // The name whose items all come through the expression, once and side by side.
    private static ScriptVariable? SourceOf(ScriptExpression? expression) =>
        expression switch
        {
            ScriptVariable name => name,
            ScriptNestedExpression nested => SourceOf(nested.Expression),
            ScriptPipeCall pipe when AddsToPiped(pipe.To) => SourceOf(pipe.From),
            ScriptFunctionCall call when Adds(call, skipped: 1) =>
                SourceOf(call.Arguments[0]) ?? (Joins(call) ? SourceOf(call.Arguments[1]) : null),
            ScriptBinaryExpression { Operator: ScriptBinaryOperator.Add } sum => sum switch
            {
                { Right: ScriptArrayInitializerExpression } => SourceOf(sum.Left),
                { Left: ScriptArrayInitializerExpression } => SourceOf(sum.Right),
                _ => null,
            },
            _ => null,
        };

    private static bool AddsToPiped(ScriptExpression? stage) =>
        stage switch
        {
            ScriptPipeCall pipe => AddsToPiped(pipe.From) && AddsToPiped(pipe.To),
            ScriptFunctionCall call => Adds(call, skipped: 0),
            _ => false,
        };

    // The skipped argument is the list, unless that is piped in.
    private static bool Adds(ScriptFunctionCall call, int skipped)
    {
        if (call.Arguments.Any(argument => argument is ScriptNamedArgument))
            return false;
        var count = call.Arguments.Count - skipped;
        if (ArrayFunctionOf(call) == "insert_at")
            return count == 2 && call.Arguments[skipped] is ScriptLiteral { Value: 0 };
        return count == 1 && (ArrayFunctionOf(call) == "add" || Joins(call));
    }

    private static bool Joins(ScriptFunctionCall call) => ArrayFunctionOf(call) is "add_range" or "concat";

    private static string? ArrayFunctionOf(ScriptFunctionCall call) =>
        call.Target is ScriptMemberExpression { Target: ScriptVariableGlobal { Name: "array" } } member ? member.Member?.Name : null;

    private static ScriptVariable? SourceOfOwnGrowth(ScriptAssignExpression assignment)
    {
        var isPlain = assignment is { Parent: ScriptExpressionStatement, EqualToken.TokenType: Scriban.Parsing.TokenType.Equal };
        if (!isPlain || assignment.Value is ScriptVariable)
            return null;
        return SourceOf(assignment.Value) is { } source && source.Equals(assignment.Target) ? source : null;
    }

    // The outermost, so that the list is copied as seldom as can be.
    private static ScriptLoopStatementBase? LoopThatKeeps(ScriptVariable name, ScriptNode inside)
    {
        ScriptLoopStatementBase? found = null;
        for (var node = inside.Parent; node is not null; node = node.Parent)
        {
            if (node is ScriptLoopStatementBase loop && !MayHandOut(name, loop))
                found = loop;
        }

        return found;
    }

    private static bool MayHandOut(ScriptVariable name, ScriptNode? node)
    {
        if (node is ScriptVariable mention)
            return mention.Equals(name) && !IsOnlyMeasuredOrGrown(mention);
        return node is not null && node.Children.Any(child => MayHandOut(name, child));
    }

    private static bool IsOnlyMeasuredOrGrown(ScriptVariable mention)
    {
        if (mention.Parent is ScriptMemberExpression { Member.Name: "size" })
            return true;
        var node = mention.Parent;
        while (node is ScriptExpression and not ScriptAssignExpression or ScriptList)
            node = node.Parent;
        if (node is not ScriptAssignExpression assignment || SourceOfOwnGrowth(assignment) is not { } source)
            return false;
        return ReferenceEquals(mention, source) || ReferenceEquals(mention, assignment.Target);
    }
}
