using System.Numerics;
using Scriban.Syntax;
using Sprk.Diagnostics;
using static Scriban.Syntax.ScriptBinaryOperator;

namespace Sprk.Text;

/// <summary>Compares text with a number by its value. Scriban would compare both as text, and put "20" before 8.</summary>
internal static class ScriptComparison
{
    public static bool Is(ScriptBinaryOperator sign) =>
        sign is CompareEqual or CompareNotEqual or CompareLess or CompareLessOrEqual or CompareGreater or CompareGreaterOrEqual;

    public static object? Evaluate(ScriptRun run, ScriptBinaryExpression comparison)
    {
        var left = run.Evaluate(comparison.Left!);
        var right = run.Evaluate(comparison.Right!);
        if (left is string leftText && IsNumber(right))
            left = Parse(leftText, right) ?? throw NotANumber(run, comparison.Left!);
        else if (right is string rightText && IsNumber(left))
            right = Parse(rightText, left) ?? throw NotANumber(run, comparison.Right!);
        return ScriptBinaryExpression.Evaluate(run, comparison.Span, comparison.Operator, left, right);
    }

    private static bool IsNumber(object? value) =>
        value is int or long or uint or ulong or BigInteger or double or float or decimal;

    // A whole number is kept exact, since a double cannot tell long ids apart.
    private static object? Parse(string text, object? other)
    {
        if (other is not (double or float or decimal) && text.Length <= 1000)
        {
            if (BigInteger.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var whole))
                return whole >= long.MinValue && whole <= long.MaxValue ? (long)whole : (object)whole;
        }

        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    // The text itself is not shown, because it may be a secret.
    private static SprkException NotANumber(ScriptRun run, ScriptExpression side) =>
        new(
            Codes.TypeMismatch,
            "this text is not a number, and it is compared with one",
            run.PlaceOf(side.Span),
            "to compare as text, put the number in quotes"
        );
}
