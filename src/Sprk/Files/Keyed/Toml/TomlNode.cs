namespace Sprk.Files;

/// <summary>A value in a TOML file. Nodes say what the file means, and <see cref="TomlEntry"/> says how it is written.</summary>
internal abstract class TomlNode
{
    public TomlContainer? Parent { get; set; }

    /// <summary>Its key in its parent; null for an item of an array and for the root.</summary>
    public string? Name { get; set; }

    /// <summary>The pair, item or header that defines it, if one does.</summary>
    public TomlEntry? Entry { get; set; }

    public bool IsWithin(TomlNode other)
    {
        for (var node = this; node is not null; node = node.Parent)
        {
            if (node == other)
                return true;
        }

        return false;
    }
}

/// <summary>A value as it is written. An array or an inline table stays like this until an edit enters it.</summary>
/// <param name="written">A part of a string, since one value can be most of a large file.</param>
internal sealed class TomlLiteral(ReadOnlyMemory<char> written) : TomlNode
{
    public TomlLiteral(string text)
        : this(text.AsMemory()) { }

    public ReadOnlyMemory<char> Written => written;

    public ReadOnlySpan<char> Text => written.Span;

    /// <summary>Whether it is a string whose quotes sprk chose, so that the file's own may take their place.</summary>
    public bool HasFreeQuotes { get; init; }
}

internal enum TomlForm : byte
{
    /// <summary>Under <c>[a]</c> or <c>[[a]]</c>, or the root.</summary>
    Section,

    /// <summary>Only named on the way to another table, as <c>a</c> is by <c>[a.b]</c>.</summary>
    Implied,

    /// <summary>Made by a dotted key, as <c>a</c> is by <c>a.b = 1</c>.</summary>
    Dotted,

    /// <summary>In braces or brackets.</summary>
    Inline,

    /// <summary>Not written anywhere yet.</summary>
    Undecided,
}

internal abstract class TomlContainer(TomlForm form) : TomlNode
{
    public TomlForm Form { get; set; } = form;

    /// <summary>The entries of the whole file for the root, and those between the brackets for an inline value.</summary>
    public TomlEntries? Entries { get; set; }

    /// <summary>Its key as the file has it, with any quotes.</summary>
    public string? Spelling { get; set; }

    /// <summary>The last header of it or of anything in it. That header may have been removed since.</summary>
    public TomlEntry? LastHeader
    {
        get => HeaderLink.Entry;
        set => HeaderLink = new(value);
    }

    public TomlLink HeaderLink { private get; set; }

    public abstract IReadOnlyCollection<TomlNode> Children { get; }
}

internal sealed class TomlTable(TomlForm form) : TomlContainer(form)
{
    public TomlMembers Members { get; init; } = new();

    /// <summary>Its last pair, counting those with dotted keys. That pair may have been removed since.</summary>
    public TomlEntry? LastPair
    {
        get => PairLink.Entry;
        set => PairLink = new(value);
    }

    public TomlLink PairLink { private get; set; }

    /// <summary>How the last of the tables in it is written.</summary>
    public TomlForm FormOfTables { get; set; } = TomlForm.Undecided;

    public override IReadOnlyCollection<TomlNode> Children => Members;

    public T Put<T>(string name, T member)
        where T : TomlNode
    {
        member.Parent = this;
        member.Name = name;
        Members.Set(name, member);
        if (member is TomlTable table)
            FormOfTables = table.Form;
        else if (member is TomlLiteral { Text: ['{', ..] })
            FormOfTables = TomlForm.Inline;
        return member;
    }
}

internal sealed class TomlArray(TomlForm form) : TomlContainer(form)
{
    public TomlItems Items { get; init; } = new();

    /// <summary>The meanings of its items, kept from one append to the next. Any other edit inside drops them.</summary>
    public KnownItems<string>? Meanings { get; set; }

    public override IReadOnlyCollection<TomlNode> Children => Items;

    public T Add<T>(T item)
        where T : TomlNode
    {
        item.Parent = this;
        Items.Insert(Items.Count, item);
        return item;
    }
}
