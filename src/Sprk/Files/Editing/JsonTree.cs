using System.Text.Json;
using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>A JSON value and where it stands in its text, in characters.</summary>
internal sealed class JsonTree
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        MaxDepth = 4 * Limits.Nesting,
    };

    public JsonTokenType Type { get; private init; }

    /// <summary>Its name, if it is a member of an object.</summary>
    public string? Name { get; private set; }

    /// <summary>Where its name starts; without a name, where the value does.</summary>
    public int Head { get; private set; }

    public int NameEnd { get; private set; }

    public int Start { get; private init; }

    public int End { get; private set; }

    public List<JsonTree> Children { get; } = [];

    public static JsonTree Read(Source source)
    {
        // The reader counts only line feeds as line ends.
        var withLineFeeds = source.Text.Contains('\n') ? source.Text : source.Text.Replace('\r', '\n');
        var text = new Positions(Encoding.UTF8.GetBytes(withLineFeeds));
        var reader = new Utf8JsonReader(text.Bytes, Lenient);
        try
        {
            reader.Read();
            var root = Read(ref reader, text);
            reader.Read();
            return root;
        }
        catch (Exception wrong) when (wrong is JsonException or InvalidOperationException)
        {
            var at = (int)reader.TokenStartIndex;
            if (wrong is JsonException { LineNumber: { } line, BytePositionInLine: { } column })
            {
                for (at = 0; line > 0; line--)
                    at += text.Bytes.AsSpan(at).IndexOf((byte)'\n') + 1;
                at = (int)Math.Min(at + column, text.Bytes.Length);
            }

            var place = new SourceRange(source, 0, 0).Slice(Encoding.UTF8.GetCharCount(text.Bytes, 0, at), 1);
            throw new SprkException(
                Codes.BadJson,
                $"this is not JSON: {wrong.Message.Split(" LineNumber:")[0].TrimEnd('.')}",
                place
            );
        }
    }

    public static bool AreEqual(string one, string other)
    {
        var options = new JsonDocumentOptions
        {
            CommentHandling = Lenient.CommentHandling,
            AllowTrailingCommas = true,
            MaxDepth = Lenient.MaxDepth,
        };
        using var first = JsonDocument.Parse(Encoding.UTF8.GetBytes(LineEndings.ToLineFeeds(one)), options);
        using var second = JsonDocument.Parse(Encoding.UTF8.GetBytes(LineEndings.ToLineFeeds(other)), options);
        try
        {
            return JsonElement.DeepEquals(first.RootElement, second.RootElement);
        }
        catch (Exception odd) when (odd is InvalidOperationException or ArgumentOutOfRangeException)
        {
            // The comparison throws for an unpaired surrogate, and for an exponent that is too large.
            return one == other;
        }
    }

    private static JsonTree Read(ref Utf8JsonReader reader, Positions text)
    {
        var tree = new JsonTree { Type = reader.TokenType, Start = text.CharOf(reader.TokenStartIndex) };
        tree.Head = tree.Start;
        var hasChildren = tree.Type is JsonTokenType.StartObject or JsonTokenType.StartArray;
        while (hasChildren && reader.Read() && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
        {
            if (reader.TokenType != JsonTokenType.PropertyName)
            {
                tree.Children.Add(Read(ref reader, text));
                continue;
            }

            var name = reader.GetString();
            var nameStart = text.CharOf(reader.TokenStartIndex);
            var quotedLength = reader.ValueSpan.Length + 2;
            var nameEnd = text.CharOf(reader.TokenStartIndex + quotedLength);
            reader.Read();
            var member = Read(ref reader, text);
            member.Name = name;
            member.Head = nameStart;
            member.NameEnd = nameEnd;
            tree.Children.Add(member);
        }

        tree.End = text.CharOf(reader.BytesConsumed);
        return tree;
    }

    // Turns rising byte offsets into character offsets.
    private sealed class Positions(byte[] bytes)
    {
        private int lastByte;
        private int lastChar;

        public byte[] Bytes { get; } = bytes;

        public int CharOf(long offset)
        {
            lastChar += Encoding.UTF8.GetCharCount(Bytes.AsSpan(lastByte..(int)offset));
            lastByte = (int)offset;
            return lastChar;
        }
    }
}
