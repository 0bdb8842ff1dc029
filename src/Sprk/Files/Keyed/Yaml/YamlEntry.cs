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

    public bool IsRemoved { get; set; }

    public string Text => Value.Tree.Text;

    /// <summary>The entries of a collection as it was parsed, without what is between them.</summary>
    public static IEnumerable<YamlEntry> Of(YamlNode collection)
    {
        var column = collection.IsBlockCollection ? collection.Column : 0;
        YamlNode? key = null;
        foreach (var child in collection.Children())
        {
            if (collection.IsMapping && key is null)
            {
                key = child;
                continue;
            }

            var end = collection.IsBlockCollection ? YamlText.EntryEnd(child.Tree.Text, child.Row.End, column) : child.Row.End;
            yield return new(key, child, (key ?? child).Row.Lead, end);
            key = null;
        }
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
