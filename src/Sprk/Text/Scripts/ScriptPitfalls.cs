using Scriban.Parsing;
using Scriban.Syntax;

namespace Sprk.Text;

/// <summary>Finds code that Scriban would run without complaint, but not as it reads.</summary>
internal sealed class ScriptPitfalls
{
    private readonly List<ScriptVariableLocal> localsRead = [];
    private readonly HashSet<string> localsSet = [];
    private SourceSpan? thisRead;
    private bool hasFunction;

    /// <summary>The first expression that would be misread.</summary>
    public Pitfall? First { get; private set; }

    /// <summary>Whether this comes first after a <c>|</c>, as <c>lower_case</c> does in <c>x | lower_case == "a"</c>.</summary>
    public static bool IsPipedInto(ScriptNode node) =>
        node.Parent switch
        {
            ScriptPipeCall pipe => pipe.To == node || IsPipedInto(pipe),
            ScriptBinaryExpression binary => binary.Left == node && IsPipedInto(binary),
            ScriptConditionalExpression choice => choice.Condition == node && IsPipedInto(choice),
            _ => false,
        };

    /// <summary>Looks at one node of the script.</summary>
    public void Visit(ScriptNode node)
    {
        hasFunction |= node is ScriptFunction;
        if (node is ScriptThisExpression)
            thisRead ??= node.Span;
        else if (node is ScriptVariableLocal local && IsSet(local))
            localsSet.Add(local.Name);
        else if (node is ScriptVariableLocal read)
            localsRead.Add(read);
        First ??= node switch
        {
            ScriptFunctionCall { ExplicitCall: false } call => InArguments(call),
            ScriptPipeCall pipe => BeforePipe(pipe),
            ScriptNamedArgument { Parent: ScriptExpressionStatement } => Foreign("a key with a value", node.Span),
            _ => null,
        };
    }

    /// <summary>A name that Vue, Blade or Go would read and that Scriban prints as nothing, once every node is visited.</summary>
    /// <param name="setsNames">Whether the script gives any name a value, which <c>this</c> could then read.</param>
    public Pitfall? FindForeignName(bool setsNames)
    {
        // A function's arguments are $0, $1 and $.name.
        if (localsRead.Find(local => !localsSet.Contains(local.Name) && !hasFunction) is { } unset)
            return Foreign($"'{unset}', which nothing in this text sets,", unset.Span);
        return thisRead is { } span && !setsNames ? Foreign("'this'", span) : null;
    }

    private static bool IsSet(ScriptVariableLocal local) =>
        local.Parent switch
        {
            ScriptAssignExpression assignment => ReferenceEquals(assignment.Target, local),
            ScriptForStatement loop => ReferenceEquals(loop.Variable, local),
            _ => local.Parent is ScriptCaptureStatement,
        };

    private static Pitfall Foreign(string what, SourceSpan span) =>
        new($"{what} has no meaning in a hole", span, "if the braces are another language's, use --raw or @delims");

    private static bool IsCondition(ScriptBinaryExpression binary) =>
        binary.Operator is ScriptBinaryOperator.And or ScriptBinaryOperator.Or || ScriptComparison.Is(binary.Operator);

    // Scriban reads 'file_exists "a" && on' as 'file_exists ("a" && on)'.
    private static Pitfall? InArguments(ScriptFunctionCall call)
    {
        foreach (var argument in call.Arguments)
        {
            if (argument is not ScriptBinaryExpression binary || !IsCondition(binary))
                continue;
            var sign = binary.OperatorAsText;
            var example = IsPipedInto(call) ? $"(VALUE | {call.Target} ARGUMENT)" : $"({call.Target} ARGUMENT)";
            return new(
                $"this '{sign}' would become part of an argument of '{call.Target}'",
                binary.OperatorToken?.Span ?? binary.Span,
                $"put the call in parentheses: {example} {sign} ..."
            );
        }

        return null;
    }

    // Scriban reads 'a == b | lower_case' as '(a == b) | lower_case', and that text counts as true either way.
    private static Pitfall? BeforePipe(ScriptPipeCall pipe)
    {
        var sign = pipe.From switch
        {
            ScriptBinaryExpression binary when IsCondition(binary) => binary.OperatorAsText,
            ScriptUnaryExpression { Operator: ScriptUnaryOperator.Not } => "!",
            _ => null,
        };
        if (sign is null || FormatsBoolean(pipe))
            return null;
        return new(
            $"this filter would get the true or false of the '{sign}' before it",
            pipe.PipeToken?.Span ?? pipe.Span,
            "put parentheses around the value and its filter: (VALUE | FILTER); or around the condition, to filter that"
        );
    }

    // The ways to write a condition as JSON's true or Python's True, where the filter cannot be meant for the last value alone.
    private static bool FormatsBoolean(ScriptPipeCall pipe) =>
        (pipe.To is ScriptFunctionCall call ? call.Target : pipe.To) switch
        {
            ScriptVariable { Name: "to_json" } or ScriptMemberExpression { Member.Name: "to_json" } => true,
            ScriptVariable { Name: "pascal_case" or "title_case" } or ScriptMemberExpression { Member.Name: "capitalize" } =>
                pipe.From is ScriptUnaryExpression || IsComparisonWithLiteral(pipe.From),
            _ => false,
        };

    private static bool IsComparisonWithLiteral(ScriptExpression? expression) =>
        expression is ScriptBinaryExpression { Right: ScriptLiteral } binary && ScriptComparison.Is(binary.Operator);

    public sealed record Pitfall(string Message, SourceSpan Span, string Hint);
}
