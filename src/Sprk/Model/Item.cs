using System.Collections;

namespace Sprk;

/// <summary>A folder or file to build. Holes and content variables are filled in its name and content.</summary>
public abstract class Item
{
    private protected Item(string? name) => Name = name;

    /// <summary>Its name. Without one it becomes <c>new_file_1</c>, <c>new_folder_1</c> and so on.</summary>
    public string? Name { get; }

    /// <summary>Runs just before the item is queued, with the item's parent folder as the root.</summary>
    public Action<ToolTask>? Call { get; init; }
}

/// <summary>A folder, and the items in it.</summary>
/// <param name="name">Its name.</param>
public sealed class FolderItem(string? name = null) : Item(name), IEnumerable<Item>
{
    private readonly List<Item> items = [];

    /// <summary>Puts an item in the folder.</summary>
    /// <param name="item">The item.</param>
    public void Add(Item item) => items.Add(item);

    /// <summary>The items in the folder.</summary>
    public IEnumerator<Item> GetEnumerator() => items.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>A file, and content for it.</summary>
/// <param name="name">Its name.</param>
/// <param name="content">Its content, which is filled at build.</param>
public sealed class FileItem(string? name = null, string content = "") : Item(name)
{
    /// <summary>Its content, as written.</summary>
    public string Content { get; } = content;

    /// <summary>What is done with the content.</summary>
    public FileAction Action { get; init; }

    /// <summary>For an insert: the text that the content goes right after.</summary>
    public string? After { get; init; }

    /// <summary>For an insert: the character at which the content goes. With no anchor it goes at the end.</summary>
    public int? Index { get; init; }

    /// <summary>For an insert: the spaces added after each newline of the opening and the content.</summary>
    public int Indent { get; init; }

    /// <summary>For an insert: text that goes before the content.</summary>
    public string Opening { get; init; } = "";

    /// <summary>For an insert: text that goes after the content.</summary>
    public string Closing { get; init; } = "";
}

/// <summary>What is done with a file item's content.</summary>
public enum FileAction
{
    /// <summary>It is added on a new line at the end, unless the file has it.</summary>
    Append,

    /// <summary>It becomes the file. Replacing a different one needs the user's consent.</summary>
    Write,

    /// <summary>It is inserted at an exact point, unless the file has it.</summary>
    Insert,
}
