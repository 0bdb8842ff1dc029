using System.Text.Json.Nodes;
using CsCheck;
using Sprk.Files;
using Sprk.Text;

namespace Sprk.Tests.Safety;

public sealed class JsonSequenceTests
{
    private static readonly Gen<string> Start = Gen.OneOf(
        """{"a":1,"l":[1,2],"o":{"a":2}}""",
        """{ "l": [ 1, /* , */ 2, ], "o": { }, "b" : null, }""",
        "// top\n{\n  \"a\": 1, // ,\n  // own\n  \"o\": {\n    \"b\": 2 // last\n  },\n  \"l\": [\n    3\n  ]\n}\n",
        "{ \"l\": [] // x\r\n, \"o\": {}\r\n, \"\\u0061\": 1\r\n}"
    );

    private static readonly Gen<(string[] Path, KeyedAction Action, int Value)> Change = Gen.Select(
        Gen.OneOf("a", "b", "c", "o/a", "o/b", "o/c", "l/-", "l/-", "l/0", "l/1"),
        Gen.OneOf(KeyedAction.Set, KeyedAction.Set, KeyedAction.Keep, KeyedAction.Remove),
        Gen.Int[1, 4],
        (path, action, value) => (path.Split('/'), action, value)
    );

    [Fact]
    public void Many_edits_on_one_parse_give_what_the_same_edits_give_on_the_frameworks_tree() =>
        Seeded.Check(Gen.Select(Start, Change.Array[1, 60]), 2000, sample =>
        {
            var (text, changes) = sample;
            var expected = Parse(text);
            var file = new JsonFile(new("test.json", text), LineEndings.Of(text));
            foreach (var (path, action, value) in changes)
            {
                var before = expected.ToJsonString();
                var isValid = path[0] == "l"
                    ? TryChangeList(expected["l"]!.AsArray(), path[1], action, value)
                    : ChangeObject((path.Length == 1 ? expected : expected["o"]!).AsObject(), path[^1], action, value);
                if (isValid)
                    Assert.Equal(file.Apply(new(path, action, new PlainValue(value))), expected.ToJsonString() != before);
            }

            Assert.Equal(expected.ToJsonString(), Parse(file.Print().ToText()).ToJsonString());
        });

    private static JsonNode Parse(string text) =>
        JsonNode.Parse(
            text,
            documentOptions: new() { CommentHandling = System.Text.Json.JsonCommentHandling.Skip, AllowTrailingCommas = true }
        )!;

    private static bool ChangeObject(JsonObject members, string name, KeyedAction action, int value)
    {
        if (action == KeyedAction.Remove)
            members.Remove(name);
        else if (action == KeyedAction.Set || !members.ContainsKey(name))
            members[name] = value;
        return true;
    }

    // Returns false for an edit that is left out, because it names no item.
    private static bool TryChangeList(JsonArray items, string name, KeyedAction action, int value)
    {
        if (name == "-" && action != KeyedAction.Remove)
        {
            if (!items.Any(item => (int)item! == value))
                items.Add(value);
            return true;
        }

        if (!int.TryParse(name, out var index) || index >= items.Count)
            return false;
        if (action == KeyedAction.Remove)
            items.RemoveAt(index);
        else if (action == KeyedAction.Set)
            items[index] = value;
        return true;
    }
}
