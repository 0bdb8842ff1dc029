using System.Collections;
using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>Turns the value of an edit into nodes, and nodes into text that can follow <c>key =</c>.</summary>
internal static class TomlValues
{
    public static TomlNode Of(KeyedValue value) => value is WrittenValue written ? Read(written) : Of(((PlainValue)value).Value);

    public static TomlNode Of(object? value)
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (value)
        {
            case null:
                throw new SprkException(Codes.BadToml, "TOML has no null", hint: "give a value, or take the key out with --remove");
            case IEnumerable<KeyValuePair<string, object?>> members:
                var table = new TomlTable(TomlForm.Undecided);
                foreach (var member in members)
                    table.Put(member.Key, Of(member.Value));
                return table;
            case IEnumerable items and not string:
                var array = new TomlArray(TomlForm.Undecided);
                foreach (var item in items is ICollection ? items.Cast<object?>() : Values.AsList(items)!)
                    array.Add(Of(item));
                return array;
            case bool or int or long:
                return new TomlLiteral(Values.Text(value));
            case System.Numerics.BigInteger whole:
                if (whole < long.MinValue || whole > long.MaxValue)
                    throw new SprkException(Codes.BadToml, $"{Values.Text(value)} is too large for a TOML integer");
                return new TomlLiteral(Values.Text(value));
            case double or float or decimal:
                return new TomlLiteral(OfReal(Convert.ToDouble(value, CultureInfo.InvariantCulture)));
            default:
                var text = value is DateTime time ? time.ToString("s", CultureInfo.InvariantCulture) : Values.Text(value);
                return new TomlLiteral(TomlStrings.Quote(text)) { HasFreeQuotes = true };
        }
    }

    /// <summary>Reads one value, or else the lines of a table.</summary>
    public static TomlNode Read(WrittenValue written)
    {
        var text = written.Text;
        var start = 0;
        while (start < text.Length && (char.IsWhiteSpace(text[start]) || text[start] == '#'))
            start = TomlSyntax.Skip(text, start);
        if (start == text.Length)
            throw new SprkException(Codes.BadToml, "this is not TOML: a value is missing", written.Place);
        var statement = TomlSyntax.AnyKey + text[start..];
        if (TryRead(statement, out var asValue) is { Entries: { First: { } only } entries } && only == entries.Last)
            return only.Node;
        if (TryRead(text, out var asLines) is { } table)
            return table;

        // The reading that got further is the one that was meant.
        var isValue = asValue is not null && asValue.Place.Offset - TomlSyntax.AnyKey.Length + start >= asLines!.Place.Offset;
        var hasPair = text.Contains('=') && text[start] is not ('[' or '{' or '"' or '\'');
        var fault = !hasPair && (isValue || TomlStrings.IsBare(text.Trim())) ? asValue ?? asLines! : asLines!;
        var line = fault.Place.Line + (fault == asValue ? text.AsSpan(0, start).Count('\n') : 0);
        var message = text.Trim().Contains('\n') ? $"{fault.Message}, in line {line} of the value" : fault.Message;
        var hint = "give one value, with text in quotes, or lines of key = value";
        throw new SprkException(Codes.BadToml, message, written.Place, hint);
    }

    /// <summary>What the author wrote as one value stays as written.</summary>
    public static string Inline(TomlNode value, string quotes, string padding, string ending = "\n")
    {
        switch (value)
        {
            case TomlLiteral { HasFreeQuotes: true } free:
                return TomlStrings.Quote(TomlStrings.Decode(free.Text.ToString()), quotes, ending);
            case TomlLiteral or TomlContainer { Form: TomlForm.Inline }:
                return LineEndings.To(ending, TomlEntries.TextOf(value));
            case TomlArray array:
                return $"[{string.Join(", ", array.Items.Select(OfChild))}]";
            default:
                var pairs = ((TomlTable)value).Children.Select(OfPair).ToList();
                return pairs.Count == 0 ? "{}" : $"{{{padding}{string.Join(", ", pairs)}{padding}}}";
        }

        string OfChild(TomlNode child) => Inline(child, quotes[..1], padding, ending);

        string OfPair(TomlNode member) => $"{TomlStrings.Key(member.Name!, quotes[..1])} = {OfChild(member)}";
    }

    private static TomlTable? TryRead(string text, out Fault? fault)
    {
        fault = null;
        try
        {
            return TomlReader.ReadFile(new("value", text));
        }
        catch (SprkException failure)
        {
            fault = failure.Fault;
            return null;
        }
    }

    private static string OfReal(double real)
    {
        if (double.IsNaN(real))
            return "nan";
        if (double.IsInfinity(real))
            return real > 0 ? "inf" : "-inf";
        var text = real.ToString("R", CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAny('.', 'E') ? text : text + ".0";
    }
}
