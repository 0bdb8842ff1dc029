using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>Fills a YAML block so that no value becomes syntax. It is parsed with a word in each hole's place.</summary>
internal sealed class YamlHoles
{
    private readonly List<HeldValue> values;
    private readonly string stem = "hole";
    private readonly string text;
    private readonly YamlWriter writer = new(YamlStyle.Default);

    private YamlHoles(string marked, List<HeldValue> values)
    {
        this.values = values;
        while (marked.Contains(stem))
            stem += "q";
        var parts = marked.Split(HeldValue.Mark);
        text = string.Concat(parts.Select((part, i) => i == 0 ? part : $"{stem}{i - 1}z{part}"));
    }

    public static string Fill(string marked, List<HeldValue> values, SourceRange place) =>
        values.Count == 0 ? marked : new YamlHoles(marked, values).Fill(place);

    private string Fill(SourceRange place)
    {
        var tree = YamlReader.ReadValue(text, place).Tree;
        var filled = new StringBuilder();
        var at = 0;
        for (var number = 0; number < tree.Rows.Count; number++)
        {
            var node = new YamlNode(tree, number);
            if (!node.IsScalar || !node.Value.Contains(stem))
                continue;
            filled.Append(Substitute(tree.Text[at..node.Row.Content], AsName)).Append(Spell(node));
            at = node.Row.End;
        }

        return filled.Append(Substitute(tree.Text[at..], AsName)).ToString();
    }

    // Outside a scalar, a hole is in a comment, an anchor, an alias or a tag.
    private static string AsName(HeldValue hole, string before)
    {
        var value = Values.Text(hole.Value);
        var line = before[(before.LastIndexOf('\n') + 1)..];
        var isInComment = line.StartsWith('#') || line.Contains(" #");
        var fits = isInComment
            ? !value.Contains('\n') && !YamlScalars.NeedsEscapes(value)
            : value.Length > 0 && value.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_');
        var where = isInComment ? "a comment" : "an anchor, an alias or a tag";
        return fits ? value : throw new SprkException(Codes.BadYaml, $"{JsonText.Quote(value)} cannot be in {where}", hole.Place);
    }

    private string Spell(YamlNode scalar)
    {
        var parts = scalar.Value.Split(stem);
        var isOneHole = parts is ["", var only] && only.IndexOf('z') == only.Length - 1;
        if (scalar.Kind == YamlKind.Plain && isOneHole && HoleAt(parts[1]).Value is not string and var typed)
            return writer.Plain(typed, inFlow: true);
        var value = Substitute(scalar.Value, (hole, _) => Values.Text(hole.Value));
        if (scalar.Kind == YamlKind.BlockScalar && SpellBlock(scalar, value) is { } block)
            return block;
        var quote = scalar.Kind == YamlKind.SingleQuoted ? '\'' : '"';
        return YamlScalars.Spell(value, quote, scalar.Kind != YamlKind.Plain, scalar.Row.InFlow);
    }

    // Null if the block scalar would not read back as the value, as when a hole brings a line break into folded text.
    private string? SpellBlock(YamlNode scalar, string value)
    {
        if (YamlScalars.NeedsEscapes(value.Replace('\t', ' ')))
            return null;
        var written = scalar.Tree.Spelled(scalar.Row).ToString();
        var indent = YamlText.IndentOf(written.Split('\n').Skip(1).First(line => !string.IsNullOrWhiteSpace(line)));
        var block = Substitute(written, (hole, _) => YamlText.Hang(Values.Text(hole.Value), indent));
        try
        {
            var read = YamlReader.ReadValue("- " + block + "\n").Children().ToList();
            return read is [{ IsScalar: true } only] && only.Value == value ? block : null;
        }
        catch (SprkException)
        {
            return null;
        }
    }

    private HeldValue HoleAt(string afterStem) =>
        values[int.Parse(afterStem.AsSpan(0, afterStem.IndexOf('z')), CultureInfo.InvariantCulture)];

    private string Substitute(string part, Func<HeldValue, string, string> spell)
    {
        var pieces = part.Split(stem);
        var result = pieces[0];
        foreach (var piece in pieces.Skip(1))
            result += spell(HoleAt(piece), result) + piece[(piece.IndexOf('z') + 1)..];
        return result;
    }
}
