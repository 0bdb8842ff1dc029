using System.Buffers;
using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>Turns text that <see cref="TomlSyntax"/> has passed into nodes and entries, and refuses a key defined twice.</summary>
internal sealed class TomlReader(Source source, int origin = 0)
{
    private static readonly SearchValues<char> BareValueEnds = SearchValues.Create(",]}#\r\n");

    private readonly string text = source.Text;

    // Most keys, gaps and short values occur many times in a long file.
    private readonly string?[] recent = new string?[Math.Clamp(source.Text.Length / 16, 1, 1024)];
    private int at;

    /// <summary>The first entry gets a line break before it, so that it is like all others.</summary>
    public static TomlTable ReadFile(Source source, string lineEnding = "\n")
    {
        TomlSyntax.Check(source);
        var root = new TomlReader(source).ReadLines();
        root.Entries!.SetGapAfter(null, lineEnding + root.Entries.GapAfter(null));
        return root;
    }

    /// <summary>Gives an array or an inline table with its parts, and any other node as it is.</summary>
    public static TomlNode Open(TomlNode node) =>
        node is TomlLiteral { Text: ['[' or '{', ..] } literal
            ? new TomlReader(new("value", literal.Text), node.Entry?.Offset ?? 0).ReadValue()
            : node;

    private char Current => at < text.Length ? text[at] : '\0';

    private TomlTable ReadLines()
    {
        var entries = new TomlEntries();
        var root = new TomlTable(TomlForm.Section) { Entries = entries };
        var section = root;
        var lead = ReadGap();
        while (at < text.Length)
        {
            var entry = new TomlEntry { Lead = lead };
            if (Current == '[')
                section = ReadHeader(root, entry);
            else
                ReadPair(section, entry, keepsParts: false);
            entry.Tail = ReadTail();
            entries.Insert(entries.Last, entry);
            if (Current is not ('\r' or '\n' or '\0'))
                throw TomlSyntax.Fault(source, at, "the line should end here");
            lead = ReadGap();
        }

        entries.Closing = lead;
        return root;
    }

    private TomlTable ReadHeader(TomlTable root, TomlEntry entry)
    {
        var start = at;
        var brackets = text.AsSpan(at).StartsWith("[[") ? 2 : 1;
        at += brackets;
        var parent = root;
        var key = ReadKey();
        while (Current == '.')
        {
            parent = parent.Members.GetValueOrDefault(key.Name) switch
            {
                null => parent.Put(key.Name, new TomlTable(TomlForm.Implied) { Spelling = key.Spelling }),
                TomlTable table => table,
                TomlArray array => (TomlTable)array.Items[^1],
                _ => throw DefinedTwice(key),
            };
            at++;
            key = ReadKey();
        }

        var opened = brackets == 2 ? OpenItem(parent, key) : OpenTable(parent, key);
        at += brackets;
        entry.Head = TextFrom(start);
        entry.Offset = start;
        entry.Hold(opened);
        for (TomlContainer? container = opened; container is not null; container = container.Parent)
            container.LastHeader = entry;
        return opened;
    }

    private TomlTable OpenItem(TomlTable parent, Key key)
    {
        var array = parent.Members.GetValueOrDefault(key.Name) switch
        {
            null => parent.Put(key.Name, new TomlArray(TomlForm.Section) { Spelling = key.Spelling }),
            TomlArray known => known,
            _ => throw DefinedTwice(key),
        };
        return array.Add(new TomlTable(TomlForm.Section));
    }

    private TomlTable OpenTable(TomlTable parent, Key key)
    {
        if (!parent.Members.TryGetValue(key.Name, out var known))
            return parent.Put(key.Name, new TomlTable(TomlForm.Section) { Spelling = key.Spelling });
        if (known is not TomlTable { Form: TomlForm.Implied } implied)
            throw DefinedTwice(key);
        implied.Form = TomlForm.Section;
        return implied;
    }

    private void ReadPair(TomlTable table, TomlEntry entry, bool keepsParts)
    {
        var start = at;
        var key = ReadKey();
        table.LastPair = entry;
        while (Current == '.')
        {
            table = table.Members.GetValueOrDefault(key.Name) switch
            {
                null => table.Put(key.Name, new TomlTable(TomlForm.Dotted) { Spelling = key.Spelling }),
                TomlTable { Form: TomlForm.Dotted or TomlForm.Implied } known => known,
                _ => throw DefinedTwice(key),
            };
            table.Form = TomlForm.Dotted;
            table.LastPair = entry;
            at++;
            key = ReadKey();
        }

        if (table.Members.ContainsKey(key.Name))
            throw DefinedTwice(key);
        if (Current != '=')
            throw TomlSyntax.Fault(source, at, "a key needs '=' after it");
        at++;
        SkipSpaces();
        entry.Head = TextFrom(start);
        entry.Offset = origin + at;
        var valueStart = at;
        var value = ReadValue();
        if (!keepsParts && value is TomlContainer)
            value = new TomlLiteral(TextFrom(valueStart));
        entry.Hold(table.Put(key.Name, value));
    }

    private TomlNode ReadValue()
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        if (Current == '[')
            return ReadInline(new TomlArray(TomlForm.Inline));
        if (Current == '{')
            return ReadInline(new TomlTable(TomlForm.Inline));
        var start = at;
        if (Current is '"' or '\'')
        {
            at = TomlSyntax.Skip(text, at);
        }
        else
        {
            // A date may have a space before its time.
            var length = text.AsSpan(at).IndexOfAny(BareValueEnds);
            at += text.AsSpan(at, length < 0 ? text.Length - at : length).TrimEnd(" \t").Length;
        }

        return at > start ? new TomlLiteral(TextFrom(start)) : throw TomlSyntax.Fault(source, at, "a value is missing");
    }

    private TomlContainer ReadInline(TomlContainer container)
    {
        var entries = new TomlEntries();
        container.Entries = entries;
        at++;
        var lead = ReadGap();
        while (Current is not (']' or '}'))
        {
            var entry = new TomlEntry { Lead = lead, Offset = origin + at };
            if (container is TomlTable table)
                ReadPair(table, entry, keepsParts: true);
            else
                entry.Hold(((TomlArray)container).Add(ReadValue()));
            entry.Comma = ReadComma();
            entry.Tail = ReadTail();
            entries.Insert(entries.Last, entry);
            lead = ReadGap();
        }

        entries.Closing = lead;
        at++;
        return container;
    }

    private Key ReadKey()
    {
        SkipSpaces();
        var start = at;
        var isQuoted = Current is '"' or '\'';
        if (isQuoted)
            at = TomlSyntax.Skip(text, at);
        while (!isQuoted && TomlStrings.IsBare(Current))
            at++;
        if (at == start)
            throw TomlSyntax.Fault(source, at, "a key is missing");
        var spelling = TextFrom(start);
        SkipSpaces();
        return new(isQuoted ? TomlStrings.Decode(spelling) : spelling, spelling, start);
    }

    private string ReadComma()
    {
        var start = at;
        ReadGap();
        at = Current == ',' ? at + 1 : start;
        return TextFrom(start);
    }

    // Space that has more after it on the line belongs to what follows.
    private string ReadTail()
    {
        var start = at;
        SkipSpaces();
        if (Current == '#')
            at = TomlSyntax.Skip(text, at);
        else if (Current is not ('\r' or '\n' or '\0'))
            at = start;
        return TextFrom(start);
    }

    private string ReadGap()
    {
        var start = at;
        while (Current is ' ' or '\t' or '\r' or '\n' or '#')
            at = TomlSyntax.Skip(text, at);
        return TextFrom(start);
    }

    private void SkipSpaces()
    {
        while (Current is ' ' or '\t')
            at++;
    }

    private string TextFrom(int start)
    {
        var span = text.AsSpan(start..at);
        var slot = (uint)string.GetHashCode(span) % recent.Length;
        if (recent[slot] is { } known && span.SequenceEqual(known))
            return known;
        recent[slot] = span.ToString();
        return recent[slot]!;
    }

    private SprkException DefinedTwice(Key key) => TomlSyntax.Fault(source, key.Offset, $"'{key.Name}' is defined already");

    private readonly record struct Key(string Name, string Spelling, int Offset);
}
