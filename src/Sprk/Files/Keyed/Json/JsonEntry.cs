using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>A member, an item or the root. Its value stays a stretch of a text until an edit enters it.</summary>
/// <param name="source">The text that holds the value: the file, or what an edit brought.</param>
/// <param name="start">Where the value starts.</param>
/// <param name="end">Where it ends.</param>
internal sealed class JsonEntry(Source source, int start, int end)
{
    private JsonContainer? container;

    /// <summary>What stands between the value before it, or the opening bracket, and this: blanks, comments and a comma.</summary>
    public required string Lead { get; set; }

    /// <summary>A member's name, its colon and all else up to the value. It is empty for an item.</summary>
    public string Key { get; init; } = "";

    /// <summary>The indentation of the line on which it starts.</summary>
    public required string Indent { get; init; }

    public SourceRange Place => new(source, start, 1);

    /// <summary>The object or array that it holds; null for any other value.</summary>
    public JsonContainer? Container
    {
        get
        {
            if (First is '{' or '[')
                container ??= new(source, start, end, Indent);
            return container;
        }
    }

    public ValueKind? ScalarKind =>
        First switch
        {
            't' or 'f' => ValueKind.Boolean,
            '-' or (>= '0' and <= '9') => ValueKind.Number,
            _ => null,
        };

    /// <summary>Its value in the one spelling that all equal values share.</summary>
    public string Meaning
    {
        get
        {
            if (container is null)
                return JsonMeaning.Of(source, start);
            var pieces = new TextPieces();
            container.WriteTo(pieces);
            return JsonMeaning.Of(pieces.Join());
        }
    }

    private char First => source.Text[start];

    public bool Holds(string json)
    {
        // A large value need not be read to tell it from one of another kind.
        var isOtherKind = First is '{' or '[' or '"' && First != json[0];
        return !isOtherKind && Meaning == JsonMeaning.Of(json);
    }

    public void Replace(string json)
    {
        source = new("value", json);
        start = 0;
        end = json.Length;
        container = null;
    }

    public void WriteTo(TextPieces pieces)
    {
        pieces.Add(Lead);
        pieces.Add(Key);
        if (container is null)
            pieces.Add(source.Text.AsMemory(start..end));
        else
            container.WriteTo(pieces);
    }
}
