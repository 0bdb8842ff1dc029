using System.Runtime.CompilerServices;
using Sprk.Diagnostics;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Sprk.Files;

/// <summary>
/// Builds a tree from the parser's events. Their marks leave out dashes, colons and the places of empty values, so a cursor
/// follows the events through the text.
/// </summary>
internal sealed class YamlReader
{
    private readonly YamlTree tree;
    private readonly string text;
    private readonly Parser parser;
    private readonly Func<int, SourceRange> placeOf;
    private readonly HashSet<string> anchors = [];
    private int cursor;

    private YamlReader(string text, Source? origin, Func<int, SourceRange> placeOf)
    {
        this.text = text;
        this.placeOf = placeOf;
        tree = new(text, origin);
        parser = new(new StringReader(text));
    }

    private ParsingEvent Current => parser.Current!;

    /// <summary>Parses a whole file. The text is the source's, with a line break at its end.</summary>
    public static YamlTree ReadFile(Source source, string text) =>
        new YamlReader(text, source, at => new SourceRange(source, 0, 0).Slice(at, 1)).Read();

    /// <summary>Parses a part of a file, whose aliases may name anchors outside it.</summary>
    public static YamlTree ReadPart(string text, SourceRange place = default) =>
        new YamlReader(text + "\n", null, _ => place).Read();

    /// <summary>Parses one value.</summary>
    public static YamlNode ReadValue(string text, SourceRange place = default)
    {
        var tree = ReadPart(text.EndsWith('\n') ? text[..^1] : text, place);
        if (tree.HasMarkers)
            throw new SprkException(Codes.BadYaml, "a value cannot have '---' or '...' lines", place);
        if (tree.Roots is not [var root])
            throw new SprkException(Codes.BadYaml, "this has no YAML value", place, "write null for an empty value");
        return root;
    }

    private static string Explain(string message) =>
        message switch
        {
            _ when message.Contains("tab", StringComparison.OrdinalIgnoreCase) => "a tab cannot indent a line",
            _ when message.Contains("escape") => "this escape is not one that double quotes have",
            _ when message.Contains("quoted scalar") => "a quote is not closed, or its next line is not indented",
            _ when message.Contains("flow sequence") => "a list in brackets lacks a ',' or its ']'",
            _ when message.Contains("flow mapping") => "a mapping in braces lacks a ',' or its '}'",
            _ when message.Contains("invalid mapping") || message.Contains("Mapping values") =>
                "a key cannot start here; check the indentation, or quote a value that has ': '",
            _ when message.Contains("expected key") || message.Contains("simple key") =>
                "expected a key and a colon, in line with the others",
            _ when message.Contains("'-'") => "expected an item's '-', in line with the others",
            _ when message.Contains("block scalar") || message.Contains("literal") =>
                "a '|' or '>' text has a bad header or indentation",
            _ when message.Contains("directive") => "a '%' line is malformed or out of place",
            _ when message.Contains("anchor", StringComparison.OrdinalIgnoreCase) => "an anchor or alias is malformed",
            _ when message.Contains("tag") => "a tag is malformed or not declared",
            _ when message.Contains("any token") => "a value that starts with this character needs quotes",
            _ => "this cannot come here",
        };

    private YamlTree Read()
    {
        try
        {
            parser.MoveNext();
            parser.MoveNext();
            while (Current is DocumentStart start)
                ReadDocument(start);
            return tree;
        }
        catch (YamlException failure)
        {
            throw Broken(Explain(failure.Message), (int)failure.Start.Index);
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArgumentException)
        {
            // The parser throws these for some brackets that are never closed.
            throw Broken("what starts here is not closed or not complete", cursor);
        }
    }

    private void ReadDocument(DocumentStart start)
    {
        anchors.Clear();
        cursor = YamlText.SkipTrivia(text, cursor);
        while (At(cursor) == '%' || IsMarker("..."))
            cursor = YamlText.SkipTrivia(text, YamlText.LineEnd(text, cursor));
        if (IsMarker("---"))
            cursor += 3;
        parser.MoveNext();
        var root = new YamlNode(tree, tree.Rows.Count);
        tree.Roots.Add(root);
        ReadNode(cursor, inFlow: false);
        if (Current is not DocumentEnd end)
            throw Broken("this cannot come here", cursor);
        tree.HasMarkers |= !start.IsImplicit || !end.IsImplicit;
        parser.MoveNext();
    }

    private bool IsMarker(string marker) => text.AsSpan(cursor).StartsWith(marker) && YamlText.IsBlank(At(cursor + 3));

    private void ReadNode(int lead, bool inFlow)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var number = tree.Rows.Reserve();
        var node = Current;
        var start = YamlText.SkipTrivia(text, cursor);
        var hasProperties = node is NodeEvent described && ReadProperties(described, number);
        var isEmpty = node is Scalar { Style: ScalarStyle.Plain, Value: "" };
        var content = isEmpty ? cursor : YamlText.SkipTrivia(text, cursor);
        cursor = content;
        parser.MoveNext();
        var kind = node switch
        {
            Scalar scalar => ReadScalar(scalar),
            AnchorAlias alias => ReadAlias(alias),
            SequenceStart list => ReadList(inFlow || list.Style == SequenceStyle.Flow),
            MappingStart mapping => ReadMapping(inFlow || mapping.Style == MappingStyle.Flow),
            _ => throw Broken("expected a value", content),
        };
        var row = new YamlRow(lead, hasProperties ? start : content, content, cursor, tree.Rows.Count, kind, inFlow);
        tree.Rows[number] = row;
        if (node is Scalar { Value: var value } && !tree.Spelled(row).SequenceEqual(value))
            tree.Values[number] = value;
    }

    private bool ReadProperties(NodeEvent node, int number)
    {
        var anchor = node.Anchor.IsEmpty ? null : node.Anchor.Value;
        var tag = node.Tag.IsEmpty ? null : node.Tag.Value;
        if (anchor is null && tag is null)
            return false;
        var written = ReadProperty();
        if (anchor is not null && tag is not null)
            written += " " + ReadProperty();
        if (anchor is not null)
            anchors.Add(anchor);
        tree.Properties[number] = new(anchor, tag, written);
        return true;
    }

    private string ReadProperty()
    {
        var start = YamlText.SkipTrivia(text, cursor);
        cursor = text.AsSpan(start).StartsWith("!<") ? text.IndexOf('>', start) : start;
        while (!YamlText.IsBlank(At(cursor)) && At(cursor) is not (',' or ']' or '}'))
            cursor++;
        return text[start..cursor];
    }

    private YamlKind ReadAlias(AnchorAlias alias)
    {
        var name = alias.Value.Value;
        if (tree.Origin is not null && !anchors.Contains(name))
            throw Broken($"no anchor '&{name}' comes before this alias", cursor);
        cursor += name.Length + 1;
        return YamlKind.Alias;
    }

    private YamlKind ReadScalar(Scalar scalar)
    {
        var start = cursor;
        var end = (int)scalar.End.Index;
        switch (scalar.Style)
        {
            case ScalarStyle.Literal or ScalarStyle.Folded:
                cursor = BlockScalarEnd(start, end, scalar.Value);
                return YamlKind.BlockScalar;
            case ScalarStyle.SingleQuoted or ScalarStyle.DoubleQuoted:
                cursor = end;
                return scalar.Style == ScalarStyle.SingleQuoted ? YamlKind.SingleQuoted : YamlKind.DoubleQuoted;
            default:
                cursor = scalar.Value.Length == 0 ? start : end;
                return YamlKind.Plain;
        }
    }

    // The parser's end is past the blank lines that follow, which are the scalar's own only if its value has them.
    private int BlockScalarEnd(int start, int parsedEnd, string value)
    {
        var headerEnd = YamlText.LineEnd(text, start);
        var end = Math.Max(headerEnd, YamlText.LastBreak(text, Math.Min(parsedEnd, text.Length)));
        var keepsBlankLines = At(start + 1) == '+' || At(start + 2) == '+';
        if (keepsBlankLines)
            return end;
        var body = value.AsSpan().TrimEnd('\n');
        var endsInSpaces = body.Length > 0 && body[(body.LastIndexOf('\n') + 1)..].IsWhiteSpace();
        while (end > headerEnd && (endsInSpaces ? YamlText.IsBreak(text[end - 1]) : YamlText.IsBlank(text[end - 1])))
            end--;
        return YamlText.LineEnd(text, end);
    }

    private YamlKind ReadList(bool isFlow)
    {
        if (isFlow)
            Expect('[');
        while (Current is not SequenceEnd)
        {
            var lead = YamlText.SkipTrivia(text, cursor);
            if (!isFlow)
                Expect('-');
            ReadNode(lead, isFlow);
            if (isFlow)
                Take(',');
        }

        if (isFlow)
            Expect(']');
        parser.MoveNext();
        return isFlow ? YamlKind.FlowList : YamlKind.BlockList;
    }

    private YamlKind ReadMapping(bool isFlow)
    {
        // In [{a: b}: c] the brace is the key's.
        var keyHasBrace = Current is MappingStart && Current.Start.Index == cursor;
        var hasBraces = isFlow && !keyHasBrace && Take('{');
        while (Current is not MappingEnd)
        {
            var lead = YamlText.SkipTrivia(text, cursor);
            var isExplicit = At(lead) == '?' && YamlText.IsBlank(At(lead + 1));
            cursor = isExplicit ? lead + 1 : lead;
            ReadNode(lead, isFlow);

            // A key after '?' may have no value, and then the next colon is another entry's, or starts another key.
            var next = YamlText.SkipTrivia(text, cursor);
            bool IsOwnColon() => YamlText.ColumnOf(text, next) == YamlText.ColumnOf(text, lead) && YamlText.IsBlank(At(next + 1));
            var mayHaveValue = isFlow || !isExplicit || IsOwnColon();
            ReadNode(mayHaveValue && Take(':') ? next : -1, isFlow);
            if (hasBraces)
                Take(',');
        }

        if (hasBraces)
            Expect('}');
        parser.MoveNext();
        if (!isFlow)
            return YamlKind.BlockMapping;
        return hasBraces ? YamlKind.FlowMapping : YamlKind.FlowPair;
    }

    private char At(int offset) => offset < text.Length ? text[offset] : '\n';

    private bool Take(char indicator)
    {
        var at = YamlText.SkipTrivia(text, cursor);
        if (At(at) != indicator)
            return false;
        cursor = at + 1;
        return true;
    }

    private void Expect(char indicator)
    {
        if (!Take(indicator))
            throw Broken($"expected '{indicator}'", YamlText.SkipTrivia(text, cursor));
    }

    private SprkException Broken(string reason, int at) => new(Codes.BadYaml, $"this is not YAML: {reason}", placeOf(at));
}
