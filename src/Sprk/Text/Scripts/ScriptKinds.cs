using System.Collections;
using Scriban.Syntax;
using static Scriban.Syntax.ScriptBinaryOperator;

namespace Sprk.Text;

/// <summary>
/// Infers the type of an expression, given those of its names. In doubt it is unknown, so that no check raises a false alarm.
/// </summary>
internal sealed class ScriptKinds(Func<NameUse, ValueKind> ofName)
{
    public ValueKind Of(ScriptExpression? expression) =>
        expression switch
        {
            ScriptLiteral literal => Values.TypeOf(literal.Value),
            ScriptArrayInitializerExpression => ValueKind.List,
            ScriptNestedExpression nested => Of(nested.Expression),
            ScriptVariableGlobal variable => ofName(new(variable.Name, default)),
            ScriptMemberExpression { Member.Name: "size" } member when Of(member.Target) is ValueKind.List or ValueKind.Text =>
                ValueKind.Number,
            ScriptMemberExpression { Target: ScriptVariableGlobal group, Member: { } member } => ofName(
                new(group.Name, default, member.Name)
            ),
            ScriptUnaryExpression { Operator: ScriptUnaryOperator.Not } => ValueKind.Boolean,
            ScriptBinaryExpression binary => Of(binary),
            ScriptPipeCall pipe => Piped(Of(pipe.From), pipe.To),
            ScriptFunctionCall call => Piped(ValueKind.Unknown, call.Target),
            _ => ValueKind.Unknown,
        };

    private static ValueKind Piped(ValueKind input, ScriptExpression? filter) =>
        filter switch
        {
            ScriptPipeCall pipe => Piped(Piped(input, pipe.From), pipe.To),
            ScriptFunctionCall call => Piped(input, call.Target),
            ScriptBinaryExpression binary when ScriptComparison.Is(binary.Operator) => ValueKind.Boolean,
            ScriptVariableGlobal own => Filters.KindAfter(own.Name, input),
            ScriptMemberExpression { Target: ScriptVariableGlobal set, Member: { } function }
                when ScriptLibrary.ResultOf(set.Name, function.Name) is { } type => KindOf(type),
            _ => ValueKind.Unknown,
        };

    private static ValueKind KindOf(Type type)
    {
        if (type == typeof(string))
            return ValueKind.Text;
        if (type == typeof(bool))
            return ValueKind.Boolean;
        if (type == typeof(int) || type == typeof(double))
            return ValueKind.Number;
        return typeof(IEnumerable).IsAssignableFrom(type) ? ValueKind.List : ValueKind.Unknown;
    }

    private ValueKind Of(ScriptBinaryExpression binary) =>
        binary.Operator switch
        {
            RangeInclude or RangeExclude => ValueKind.List,
            And => ValueKind.Boolean,
            _ when ScriptComparison.Is(binary.Operator) => ValueKind.Boolean,
            Add or Subtract or Multiply or Divide or DivideRound or Modulus => KindOfBothSides(binary),
            _ => ValueKind.Unknown,
        };

    private ValueKind KindOfBothSides(ScriptBinaryExpression binary)
    {
        var left = Of(binary.Left);
        return left == Of(binary.Right) ? left : ValueKind.Unknown;
    }
}
