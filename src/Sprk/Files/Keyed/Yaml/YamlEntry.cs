namespace Sprk.Files;

/// <summary>A key with its value, an item or a document: a stretch of the file's text, or of the text that an edit made.</summary>
internal sealed class YamlEntry(YamlNode? key, YamlNode value, int start, int end)
{
    public YamlNode? Key { get; private set; } = key;

    public YamlNode Value { get; private set; } = value;

    public int Start { get; private set; } = start;

    public int End { get; private set; } = end;

    /// <summary>The line breaks, comments and indentation before it.</summary>
    public ReadOnlyMemory<char> Before { get; set; }

    /// <summary>In flow style, what is between it and its comma.</summary>
    public string BeforeComma { get; set; } = "";

    /// <summary>In flow style, the comment that ends its line.</summary>
    public string Comment { get; set; } = "";

    /// <summary>Its place among all that its collection has ever had, from 0.</summary>
    public int Position { get; set; }

    public bool IsRemoved { get; set; }

    public string Text => Value.Tree.Text;

    /// <summary>An entry of a collection as it was parsed, without what is around it.</summary>
    /// <param name="collection">The collection.</param>
    /// <param name="first">The entry's key, or the item.</param>
    /// <param name="column">The collection's column, in block style.</param>
    public static YamlEntry Of(YamlNode collection, YamlNode first, int column)
    {
        var value = collection.IsMapping ? first with { Number = first.Row.Next } : first;
        var end = collection.IsBlockCollection ? YamlText.EntryEnd(value.Tree.Text, value.Row.End, column) : value.Row.End;
        return new(collection.IsMapping ? first : null, value, first.Row.Lead, end);
    }

    /// <summary>Takes another entry's text, and stays in its own place.</summary>
    public void Become(YamlEntry other)
    {
        Key = other.Key;
        Value = other.Value;
        Start = other.Start;
        End = other.End;
    }
}
