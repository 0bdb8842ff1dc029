using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>
/// What a file, an array or an inline table has, as tables of numbers that take little more room than its text. Row 0 is the
/// whole. An array or inline table inside it is one value here, and gets an outline of its own when an edit enters it.
/// </summary>
internal sealed class TomlOutline
{
    /// <summary>Stands for no row, entry or offset.</summary>
    public const int None = -1;

    private readonly ChunkedList<Holder> holders = new();

    // The rows that have names, which are looked up by parent and name.
    private readonly HashSet<int> members;

    /// <param name="source">The text.</param>
    /// <param name="expectedCount">How many names it may have, so that their index need not grow.</param>
    public TomlOutline(Source source, int expectedCount)
    {
        Source = source;
        members = new(expectedCount, new MemberComparer(this));
    }

    public Source Source { get; }

    /// <summary>The values, in the order that the text first names them.</summary>
    public ChunkedList<Row> Rows { get; } = new();

    /// <summary>The headers, pairs or items, in the text's order.</summary>
    public ChunkedList<Entry> Entries { get; } = new();

    /// <summary>What follows the last entry, without a closing bracket.</summary>
    public Range Closing { get; set; }

    public bool IsLiteral(int row) => Rows[row].Holder == None;

    /// <summary>The further facts of a table or array. The reference is good only until the next row is added.</summary>
    public ref Holder HolderOf(int row) => ref holders[Rows[row].Holder];

    /// <summary>A row's key as it is written; empty for an item and for the whole.</summary>
    public ReadOnlySpan<char> SpellingOf(int row) =>
        Rows[row].Key is var start and not None ? Source.Text.AsSpan(start..TomlCursor.EndOfKey(Source.Text, start)) : [];

    public int Find(int table, ReadOnlySpan<char> name) =>
        members.GetAlternateLookup<Member>().TryGetValue(new(table, name), out var row) ? row : None;

    public IEnumerable<int> ChildrenOf(int row)
    {
        for (var child = HolderOf(row).FirstChild; child != None; child = Rows[child].NextSibling)
            yield return child;
    }

    /// <summary>Adds a value, and returns its row.</summary>
    /// <param name="parent">The row that has it.</param>
    /// <param name="key">Where its key starts.</param>
    /// <param name="holder">For a table or an array, its kind.</param>
    public int Add(int parent, int key, Holder? holder)
    {
        var row = Rows.Add(new(parent, key, holder is { } facts ? holders.Add(facts) : None));
        if (key != None)
            members.Add(row);
        if (parent == None)
            return row;
        ref var outer = ref HolderOf(parent);
        if (outer.LastChild == None)
            outer.FirstChild = row;
        else
            Rows[outer.LastChild].NextSibling = row;
        outer.LastChild = row;
        outer.Count++;
        if (holder is { IsArray: false, Form: var form })
            outer.FormOfTables = form;
        return row;
    }

    /// <param name="Parent">The row of its table or array.</param>
    /// <param name="Key">Where its key first stands in the text.</param>
    /// <param name="Holder">For a table or an array, the number of its further facts.</param>
    internal record struct Row(int Parent, int Key, int Holder)
    {
        public int NextSibling { get; set; } = None;

        /// <summary>The header, pair or item that defines it.</summary>
        public int Entry { get; set; } = None;
    }

    /// <summary>
    /// The facts of a table or an array. <see cref="TomlContainer"/> and <see cref="TomlTable"/> say what they mean.
    /// </summary>
    internal record struct Holder(TomlForm Form, bool IsArray)
    {
        public TomlForm FormOfTables { get; set; } = TomlForm.Undecided;

        public int FirstChild { get; set; } = None;

        public int LastChild { get; set; } = None;

        public int Count { get; set; }

        public int LastPair { get; set; } = None;

        public int LastHeader { get; set; } = None;
    }

    /// <param name="Start">Where its lead starts, which is where the entry before it ends.</param>
    /// <param name="Row">The value that it defines.</param>
    internal readonly record struct Entry(int Start, int Row);

    private readonly ref struct Member(int table, ReadOnlySpan<char> name)
    {
        public int Table { get; } = table;

        public ReadOnlySpan<char> Name { get; } = name;
    }

    private sealed class MemberComparer(TomlOutline outline) : IEqualityComparer<int>, IAlternateEqualityComparer<Member, int>
    {
        public bool Equals(int one, int other) => Equals(MemberAt(one), other);

        public bool Equals(Member member, int row) =>
            member.Table == outline.Rows[row].Parent && member.Name.SequenceEqual(MemberAt(row).Name);

        public int GetHashCode(int row) => GetHashCode(MemberAt(row));

        public int GetHashCode(Member member) => HashCode.Combine(member.Table, string.GetHashCode(member.Name));

        public int Create(Member member) => throw new NotSupportedException();

        private Member MemberAt(int row) => new(outline.Rows[row].Parent, TomlCursor.NameOf(outline.SpellingOf(row)));
    }
}
