using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sprk.Diagnostics;
using static Sprk.Files.TomlOutline;

namespace Sprk.Files;

/// <summary>Makes the outline of text that <see cref="TomlSyntax"/> has passed, and refuses a key defined twice.</summary>
internal sealed class TomlReader(TomlOutline outline, TomlCursor cursor)
{
    private const int Whole = 0;

    private string Text => outline.Source.Text;

    /// <summary>The first entry gets a line break before it, so that it is like all others.</summary>
    public static TomlTable ReadFile(Source source, string lineEnding = "\n")
    {
        TomlSyntax.Check(source);

        // Most names are that of a pair or of a header, and have a line to themselves.
        var text = source.Text.AsSpan();
        var outline = new TomlOutline(source, Math.Min(text.Count('\n'), text.Count('=') + text.Count('[')));
        new TomlReader(outline, new(source, 0)).ReadLines();
        var root = (TomlTable)new TomlView(outline, 0).NodeAt(Whole);
        root.Entries!.SetGapAfter(null, lineEnding + root.Entries.GapAfter(null));
        return root;
    }

    /// <summary>Gives an array or an inline table with its parts, and any other node as it is.</summary>
    public static TomlNode Open(TomlNode node)
    {
        if (node is not TomlLiteral { Text: ['[' or '{', ..] } literal)
            return node;
        MemoryMarshal.TryGetString(literal.Written, out var text, out var start, out _);
        var outline = new TomlOutline(new("value", text!), 0);
        new TomlReader(outline, new(outline.Source, start)).ReadInline();
        return new TomlView(outline, (node.Entry?.Offset ?? 0) - start).NodeAt(Whole);
    }

    private void ReadLines()
    {
        var section = outline.Add(None, None, new(TomlForm.Section, IsArray: false));
        var gap = cursor.TakeGap();
        while (!cursor.IsAtEnd)
        {
            var isHeader = cursor.Current == '[';
            var row = isHeader ? ReadHeader() : ReadPair(section);
            AddEntry(gap, row);
            if (isHeader)
                section = row;
            cursor.TakeTail();
            if (cursor.Current is not ('\r' or '\n' or '\0'))
                throw cursor.Fault("the line should end here");
            gap = cursor.TakeGap();
        }

        outline.Closing = gap;
    }

    private void ReadInline()
    {
        var isArray = cursor.Current == '[';
        outline.Add(None, None, new(TomlForm.Inline, isArray));
        cursor.At++;
        var gap = cursor.TakeGap();
        while (cursor.Current is not (']' or '}'))
        {
            AddEntry(gap, isArray ? ReadValue(Whole, None) : ReadPair(Whole));
            cursor.TakeComma();
            cursor.TakeTail();
            gap = cursor.TakeGap();
        }

        outline.Closing = gap;
        cursor.At++;
    }

    private void AddEntry(Range lead, int row) => outline.Rows[row].Entry = outline.Entries.Add(new(lead.Start.Value, row));

    private int ReadHeader()
    {
        cursor.At++;
        var isItem = cursor.Take('[');
        var parent = Whole;
        var key = cursor.TakeKey();
        while (cursor.Take('.'))
        {
            var known = FindOrAdd(parent, key, new(TomlForm.Implied, IsArray: false));
            var holder = outline.HolderOf(known);
            parent = holder.IsArray ? holder.LastChild : known;
            key = cursor.TakeKey();
        }

        var opened = isItem ? OpenItem(parent, key) : OpenTable(parent, key);
        cursor.At += isItem ? 2 : 1;
        for (var row = opened; row != None; row = outline.Rows[row].Parent)
            outline.HolderOf(row).LastHeader = outline.Entries.Count;
        return opened;
    }

    private int OpenItem(int parent, Range key)
    {
        var array = FindOrAdd(parent, key, new(TomlForm.Section, IsArray: true));
        if (!outline.HolderOf(array).IsArray)
            throw DefinedTwice(key);
        return outline.Add(array, None, new(TomlForm.Section, IsArray: false));
    }

    private int OpenTable(int parent, Range key)
    {
        var known = Find(parent, key);
        if (known == None)
            return outline.Add(parent, key.Start.Value, new(TomlForm.Section, IsArray: false));
        if (outline.IsLiteral(known) || outline.HolderOf(known).Form != TomlForm.Implied)
            throw DefinedTwice(key);
        outline.HolderOf(known).Form = TomlForm.Section;
        return known;
    }

    private int ReadPair(int table)
    {
        var key = cursor.TakeKey();
        outline.HolderOf(table).LastPair = outline.Entries.Count;
        while (cursor.Take('.'))
        {
            table = FindOrAdd(table, key, new(TomlForm.Dotted, IsArray: false));
            ref var dotted = ref outline.HolderOf(table);
            if (dotted.Form is not (TomlForm.Dotted or TomlForm.Implied))
                throw DefinedTwice(key);
            dotted.Form = TomlForm.Dotted;
            dotted.LastPair = outline.Entries.Count;
            key = cursor.TakeKey();
        }

        if (Find(table, key) != None)
            throw DefinedTwice(key);
        if (!cursor.Take('='))
            throw cursor.Fault("a key needs '=' after it");
        cursor.SkipSpaces();
        if (cursor.Current == '{')
            outline.HolderOf(table).FormOfTables = TomlForm.Inline;
        return ReadValue(table, key.Start.Value);
    }

    private int ReadValue(int parent, int key)
    {
        SkipValue();
        return outline.Add(parent, key, holder: null);
    }

    // The outline of an inner table is made only to find a key that is there twice.
    private void SkipValue()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (cursor.Current == '{')
            new TomlReader(new(outline.Source, 0), cursor).ReadInline();
        else if (cursor.Take('['))
            SkipItems();
        else
            cursor.TakeValue();
    }

    private void SkipItems()
    {
        for (cursor.TakeGap(); !cursor.Take(']'); cursor.TakeGap())
        {
            SkipValue();
            cursor.TakeComma();
        }
    }

    private int Find(int table, Range key) => outline.Find(table, TomlCursor.NameOf(Text.AsSpan(key)));

    // The table or array of a key, which is made like this if there is none.
    private int FindOrAdd(int table, Range key, Holder fresh)
    {
        var known = Find(table, key);
        if (known == None)
            return outline.Add(table, key.Start.Value, fresh);
        return outline.IsLiteral(known) ? throw DefinedTwice(key) : known;
    }

    private SprkException DefinedTwice(Range key) =>
        TomlSyntax.Fault(outline.Source, key.Start.Value, $"'{TomlCursor.NameOf(Text.AsSpan(key))}' is defined already");
}
