using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CsCheck;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Text;

namespace Sprk.Tests.Safety;

public sealed partial class JsonEditTests
{
    private static readonly Gen<string> Gap = Gen.OneOf(
        "",
        "",
        "",
        " ",
        "\n",
        "\n  ",
        "\n\t",
        "/* , ] */",
        " // é, }\n",
        "/*\n*/",
        "/* // */",
        "//\n"
    );
    private static readonly Gen<string> Scalar = Gen.OneOf(
        "1",
        "-2.5e3",
        "true",
        "null",
        "\"\"",
        "\"é😀\"",
        "\"// \\\" ,\"",
        "\"\\u0041\""
    );
    private static readonly string[] Names = ["a", "b", "é", "", "0", "a/b"];

    private static readonly Gen<string> Value = Gen.Recursive<string>(
        (depth, inner) =>
        {
            var items = Gen.Select(Gap, depth < 3 ? Gen.OneOf(inner, Scalar) : Scalar, Gap, Gap).Array[0, 3];
            return Gen.Select(items, Gen.Int[0, 2], Gen.Int[0, 5], Gap, (entries, kind, shift, end) =>
            {
                var parts = entries.Select(
                    (entry, i) =>
                        entry.Item1
                        + (kind == 0 ? "" : $"\"{Names[(i + shift) % Names.Length]}\"{(shift == 1 ? " " : "")}:{entry.Item4}")
                        + entry.Item2
                        + entry.Item3
                );
                return (kind == 0 ? "[" : "{")
                    + string.Join(',', parts)
                    + (shift == 0 && entries.Length > 0 ? "," : "")
                    + end
                    + (kind == 0 ? "]" : "}");
            });
        }
    );

    private static readonly Gen<string> Document = Gen.Select(
        Gap,
        Value,
        Gap,
        Gen.OneOf("\n", "\r\n", "\r"),
        (before, value, after, ending) => (before + value + after).Replace("\n", ending)
    );
    private static readonly Gen<string[]> Pointer = Gen.OneOf([.. Names, "1", "-", "-"]).Array[1, 3];
    private static readonly Gen<string> Fresh = Gen.OneOf("7", "\"new\"", "[7, 8]", "{\n  \"k\": 7\n}");

    [Fact]
    public void An_edit_sets_its_value_and_leaves_all_else_as_it_was() =>
        Seeded.Check(Gen.Select(Document, Pointer, Fresh), 5000, sample =>
        {
            var (text, path, json) = sample;
            var expected = Parse(text);
            var replaced = Set(expected, path, JsonNode.Parse(json));
            if (replaced is null)
            {
                Assert.Equal(Codes.BadJson, Assert.Throws<SprkException>(() => Edit(text, path, json)).Code);
                return;
            }

            var edited = Edit(text, path, json);
            Assert.Equal(expected.ToJsonString(), Parse(edited).ToJsonString());
            Assert.True(
                replaced.Value ? DiffersOnlyIn(text, edited, json) : IsSubsequence(EmptyPair().Replace(text, ""), edited),
                edited
            );
            Assert.True(edited == Edit(edited, path, json), edited);
        });

    [Fact]
    public void A_mangled_text_is_edited_or_refused_at_a_place_inside_it()
    {
        var damage = Gen.Select(
            Gen.Int[0, 1000],
            Gen.Int[0, 3],
            Gen.OneOf(
                "",
                "\"",
                "\\",
                "/",
                "/*",
                "*/",
                "//",
                ",",
                "]",
                "{",
                "\r",
                "\n",
                "\0",
                "\uDC80",
                "\\uD800",
                "\u00A0",
                "1e999999999999"
            )
        ).Array[1, 3];
        Seeded.Check(Gen.Select(Document, damage, Pointer), 10_000, sample =>
        {
            var text = sample.Item2.Aggregate(sample.Item1, (whole, cut) =>
                whole[..(cut.Item1 % (whole.Length + 1))]
                + cut.Item3
                + whole[Math.Min(cut.Item1 % (whole.Length + 1) + cut.Item2, whole.Length)..]
            );
            string edited;
            try
            {
                edited = Edit(text, sample.Item3, "7");
            }
            catch (SprkException refusal)
            {
                Assert.Equal((Codes.BadJson, text), (refusal.Code, refusal.Fault.Place.Source?.Text));
                Assert.InRange(refusal.Fault.Place.Offset + refusal.Fault.Place.Length, 0, text.Length);
                return;
            }

            using var parsed = JsonDocument.Parse(Encoding.UTF8.GetBytes(LineEndings.ToLineFeeds(edited)), Lenient);
            Assert.Contains('7', edited);
        });
    }

    private static JsonDocumentOptions Lenient => new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };

    private static string Edit(string text, string[] path, string json)
    {
        var file = new JsonFile(new("test.json", text), LineEndings.Of(text));
        file.Apply(new(path, KeyedAction.Set, new WrittenValue(json, default)));
        return file.Print().ToText();
    }

    private static JsonNode Parse(string text) => JsonNode.Parse(LineEndings.ToLineFeeds(text), documentOptions: Lenient);

    // The same edit on the framework's tree. Returns whether a value was replaced, or null if the path leads nowhere.
    private static bool? Set(JsonNode node, string[] path, JsonNode value)
    {
        JsonNode Nested() =>
            Enumerable
                .Reverse(path[1..])
                .Aggregate(value, (inner, name) => name == "-" ? new JsonArray(inner) : new JsonObject { [name] = inner });
        var index = node is JsonArray items
            ? path[0] == "-"
                ? items.Count
                : int.TryParse(path[0], out var number) && number <= items.Count
                    ? number
                    : -1
            : -1;
        if (node is not JsonObject && index < 0)
            return null;
        var isThere = node is JsonObject members ? members.ContainsKey(path[0]) : index < node.AsArray().Count;
        if (isThere && path.Length > 1)
            return Set(node is JsonObject ? node[path[0]] : node[index], path[1..], value);
        if (node is JsonObject)
            node[path[0]] = Nested();
        else if (isThere)
            node[index] = value;
        else
            node.AsArray().Add(Nested());
        return isThere;
    }

    // All of the old text is there but one stretch, which was a single value.
    private static bool DiffersOnlyIn(string text, string edited, string json)
    {
        var head = text.AsSpan().CommonPrefixLength(edited);
        var tail = Enumerable.Range(1, Math.Min(text.Length, edited.Length) - head).TakeWhile(i => text[^i] == edited[^i]).Count();
        return edited[head..^tail].Count(c => !char.IsWhiteSpace(c)) <= json.Count(c => !char.IsWhiteSpace(c));
    }

    private static bool IsSubsequence(string part, string whole) =>
        whole.Aggregate(0, (at, c) => at < part.Length && part[at] == c ? at + 1 : at) == part.Length;

    // The blanks of an empty "{ }" give way when it is spread over lines.
    [GeneratedRegex(@" +(?=[\]}])")]
    private static partial Regex EmptyPair();
}
