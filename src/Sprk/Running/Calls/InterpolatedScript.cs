using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>An interpolated string as shell text with holes, so that its values reach the shell as data.</summary>
/// <param name="Holes">The text, with a hole for each value.</param>
/// <param name="Names">What each hole's name stands for.</param>
internal sealed record InterpolatedScript(HoleText Holes, Dictionary<string, object?> Names)
{
    public static InterpolatedScript Of(FormattableString script)
    {
        Dictionary<string, object?> values = [];
        object[] marks = [.. script.GetArguments().Select(value => new Mark(value, values))];
        var marked = string.Format(CultureInfo.InvariantCulture, script.Format, marks);
        var literals = LineEndings.ToLineFeeds(marked).Split(HeldValue.Mark);
        if (literals.Length != values.Count + 1)
            throw new SprkException(Codes.BadValue, "shell text cannot hold a NUL character");
        var place = new SourceRange(new("shell text", script.Format), 0, script.Format.Length);
        List<Piece> pieces = [new(PieceKind.Literal, literals[0], place)];
        for (var i = 1; i < literals.Length; i++)
            pieces.AddRange(new(PieceKind.Hole, NameOf(i), place), new(PieceKind.Literal, literals[i], place));
        return new(new(pieces, place), values);
    }

    private static string NameOf(int number) => "sprk_value_" + number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Stands in for a value while the framework reads the format, and notes the value each time that it is used.</summary>
    private sealed class Mark(object? value, Dictionary<string, object?> values) : IFormattable
    {
        public string ToString(string? format, IFormatProvider? formatProvider)
        {
            var formatted = format is not null && value is IFormattable own ? own.ToString(format, formatProvider) : value;
            values[NameOf(values.Count + 1)] = Frozen(formatted);
            return HeldValue.Mark.ToString();
        }

        // The caller may change a list or an object before the command runs.
        private static object? Frozen(object? given)
        {
            if (given is null or bool or int or long)
                return given;
            var isList = Values.AsList(given) is not null;
            return isList ? Values.List(Values.Words(given)) : Values.Text(given);
        }
    }
}
