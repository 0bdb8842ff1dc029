using System.Collections;
using System.Runtime.CompilerServices;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>Writes values in a file's style, from column 0 and with LF line endings.</summary>
internal sealed class YamlWriter(YamlStyle style)
{
    public string Key(string name, bool inFlow) => YamlScalars.Spell(name, style.Quote, style.QuotesKeys, inFlow);

    /// <summary>A hole's value. In flow style it is on one line.</summary>
    public string Plain(object? value, bool inFlow)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (value)
        {
            case null:
                return "null";
            case double or float:
                return Real(Convert.ToDouble(value, CultureInfo.InvariantCulture));
            case bool or int or long or decimal or System.Numerics.BigInteger:
                return Values.Text(value);
            case IEnumerable<KeyValuePair<string, object?>> members:
                return Collection([.. members.Select(member => Entry(Key(member.Key, inFlow) + ":", member.Value))], "{}", inFlow);
            case IEnumerable items and not string:
                var list = items is ICollection ? items.Cast<object?>() : Values.AsList(items)!;
                return Collection([.. list.Select(item => inFlow ? Plain(item, true) : Entry("-", item))], "[]", inFlow);
            default:
                var text = value is DateTime time ? time.ToString("s", CultureInfo.InvariantCulture) : Values.Text(value);
                var block = !inFlow && text.Contains('\n') ? YamlScalars.SpellBlock(text) : null;
                return block ?? YamlScalars.Spell(text, style.Quote, style.QuotesValues, inFlow);
        }

        string Entry(string head, object? inner) =>
            inFlow ? $"{head} {Plain(inner, true)}" : Attach(head, YamlReader.ReadValue(Plain(inner, false)));
    }

    /// <summary>A parsed value on one line, as brackets and braces can hold it.</summary>
    public string Flow(YamlNode node)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var properties = node.Properties is { } written ? written.Written + " " : "";
        if (node.IsList)
            return properties + Collection([.. node.Children().Select(Flow)], "[]", true);
        if (node.IsMapping)
            return properties + Collection([.. node.Children().Chunk(2).Select(FlowMember)], "{}", true);
        if (node.Kind == YamlKind.Alias)
            return "*" + node.Value;
        if (node.Kind == YamlKind.Plain && YamlScalars.IsTyped(node.Value))
            return properties + (node.Value.Length == 0 && node.Tag is null ? "null" : node.Value);
        return properties + YamlScalars.Spell(node.Value, style.Like(node).Quote, node.IsQuoted, inFlow: true);
    }

    /// <summary>Puts a value after a key and its colon, or after a dash.</summary>
    public string Attach(string head, YamlNode value, string anchor = "")
    {
        var text = Restyled(value);
        var isItem = head == "-";
        if (value.Kind == YamlKind.BlockScalar)
            return $"{head} {anchor}{YamlText.Hang(Unindented(text), isItem ? 2 : style.Step)}";
        if (!value.IsBlockCollection)
            return $"{head} {anchor}{YamlText.Hang(text, style.Step)}";
        if (isItem && value.Row.Content == 0 && anchor.Length == 0)
            return "- " + YamlText.Hang(text, 2);
        var indent = value.IsList ? style.ListStep : style.Step;
        var separator = value.Properties is null ? "\n" : " ";
        return $"{head} {anchor}".TrimEnd() + YamlText.Hang(separator + text, isItem ? 2 : indent);
    }

    /// <summary>The text of a value, with its comments, indented by the file's steps.</summary>
    public string Restyled(YamlNode value)
    {
        var text = value.Tree.Text;
        var end = Math.Max(value.Row.End, text.AsSpan().TrimEnd(" \t\n").Length);
        if (!value.IsBlockCollection)
            return text[..end].TrimStart();
        Dictionary<int, int> shifts = [];
        FindShifts(value, -value.Column, shifts);
        List<string> lines = [];
        var start = 0;
        var shift = 0;
        foreach (var line in text[..end].Split('\n'))
        {
            // A line that starts no entry moves with the line above it.
            shift = shifts.GetValueOrDefault(start, shift);
            var indent = YamlText.IndentOf(line);
            lines.Add(line.Length == 0 ? "" : new string(' ', Math.Max(0, indent + shift)) + line[indent..]);
            start += line.Length + 1;
        }

        return string.Join('\n', lines);
    }

    private static string Unindented(string blockScalar)
    {
        var lines = blockScalar.Split('\n');
        var indent = lines.Skip(1).Where(line => !string.IsNullOrWhiteSpace(line)).Select(YamlText.IndentOf).FirstOrDefault();
        return string.Join('\n', lines.Select(line => line[Math.Min(indent, YamlText.IndentOf(line))..]));
    }

    // YAML 1.1 reads a number as a real only if it has a point.
    private static string Real(double real)
    {
        if (double.IsNaN(real))
            return ".nan";
        if (double.IsInfinity(real))
            return real > 0 ? ".inf" : "-.inf";
        var text = real.ToString("R", CultureInfo.InvariantCulture);
        return text.Contains('.') ? text : text.Replace("E", ".0E");
    }

    private static string Collection(List<string> entries, string brackets, bool inFlow) =>
        inFlow || entries.Count == 0 ? brackets[0] + string.Join(", ", entries) + brackets[1] : string.Join('\n', entries);

    // A colon right after an alias would be a part of its name.
    private string FlowMember(YamlNode[] pair) => Flow(pair[0]) + (pair[0].Kind == YamlKind.Alias ? " : " : ": ") + Flow(pair[1]);

    private void FindShifts(YamlNode collection, int shift, Dictionary<int, int> shifts)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var text = collection.Tree.Text;
        foreach (var child in collection.Children().Where(child => child.Row.Lead >= 0))
        {
            var line = child.Row.Lead - YamlText.ColumnOf(text, child.Row.Lead);
            shifts.TryAdd(line, shift);
            ShiftCommentsAbove(text, line, collection.Column, shift, shifts);
            if (!child.IsBlockCollection)
                continue;
            var isUnderKey = collection.IsMapping && YamlText.HasBreak(text.AsSpan(child.Row.Lead..child.Row.Content));
            var step = child.IsList ? style.ListStep : style.Step;
            FindShifts(child, isUnderKey ? collection.Column + shift + step - child.Column : shift, shifts);
        }
    }

    private static void ShiftCommentsAbove(string text, int line, int column, int shift, Dictionary<int, int> shifts)
    {
        while (line > 0)
        {
            var above = line - 1 - YamlText.ColumnOf(text, line - 1);
            var content = text[above..line];
            if (YamlText.IndentOf(content) != column || content[column] != '#' || !shifts.TryAdd(above, shift))
                return;
            line = above;
        }
    }
}
