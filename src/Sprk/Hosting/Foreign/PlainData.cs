using System.Text.Json;
using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Text;
using Map = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace Sprk.Hosting;

/// <summary>Reads the JSON and YAML files of other generators as texts, numbers, booleans, lists and maps.</summary>
internal static class PlainData
{
    /// <summary>The object that a JSON file holds.</summary>
    public static Map OfJsonFile(string path)
    {
        var text = FileSystem.Text(path);
        try
        {
            return OfJson(text) as Map ?? throw new SprkException(Codes.BadJson, $"'{path}' does not hold a JSON object");
        }
        catch (JsonException failure)
        {
            throw new SprkException(Codes.BadJson, $"'{path}' is damaged: line {failure.LineNumber + 1} is not JSON");
        }
    }

    /// <summary>The value of an answer that must be JSON.</summary>
    public static object? OfJsonAnswer(string name, string text)
    {
        try
        {
            return OfJson(text);
        }
        catch (JsonException)
        {
            throw new SprkException(Codes.Usage, $"the answer to '{name}' must be JSON");
        }
    }

    /// <summary>The top node of each document of a YAML file.</summary>
    public static List<YamlNode> YamlDocuments(string path)
    {
        var text = LineEndings.WithFinal(LineEndings.ToLineFeeds(FileSystem.Text(path)));
        return YamlReader.ReadFile(new(path, text), text).Roots.FindAll(root => !root.IsNull);
    }

    /// <summary>The mapping that a YAML file holds.</summary>
    public static Map OfYamlFile(string path) => YamlDocuments(path) is [var root, ..] ? MappingOf(root) : [];

    public static Map MappingOf(YamlNode root) =>
        OfYaml(root, []) as Map
        ?? throw new SprkException(Codes.BadYaml, "a mapping of names to values is needed here", root.Place);

    /// <summary>A text as it is, and any other value as JSON.</summary>
    public static string TextOf(object? value) => value as string ?? JsonText.Of(value);

    /// <summary>Whether a value is true, also by the older YAML's <c>yes</c> and <c>on</c>.</summary>
    public static bool? AsBoolean(object? value) => RuleCheck.ParseBoolean(TextOf(value));

    public static List<object?> AsList(object? value) => value as List<object?> ?? [];

    private static object? OfJson(string text)
    {
        using var document = JsonDocument.Parse(text);
        return OfJson(document.RootElement);
    }

    private static object? OfJson(JsonElement element)
    {
        if (element.ValueKind == JsonValueKind.Object)
        {
            Map members = [];
            foreach (var member in element.EnumerateObject())
                members[member.Name] = OfJson(member.Value);
            return members;
        }

        return element.ValueKind switch
        {
            JsonValueKind.Array => element.EnumerateArray().Select(OfJson).ToList(),
            JsonValueKind.Number => NumberOf(element.GetRawText()),
            JsonValueKind.True or JsonValueKind.False => element.GetBoolean(),
            _ => element.GetString(),
        };
    }

    private static object? OfYaml(YamlNode node, Map anchors)
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        object? value;
        if (node.Kind == YamlKind.Alias)
            value = anchors.GetValueOrDefault(node.Value);
        else if (node.IsScalar)
            value = OfScalar(node);
        else if (node.IsList)
            value = node.Children().Select(item => OfYaml(item, anchors)).ToList();
        else
            value = OfMapping(node, anchors);
        if (node.Anchor is { } anchor)
            anchors[anchor] = value;
        return value;
    }

    private static Map OfMapping(YamlNode node, Map anchors)
    {
        Map members = [];
        foreach (var pair in node.Children().Chunk(2))
        {
            var key = TextOf(OfYaml(pair[0], anchors));
            var value = OfYaml(pair[1], anchors);
            if (key != "<<")
            {
                members[key] = value;
                continue;
            }

            foreach (var merged in AsList(value).Append(value).OfType<Map>().SelectMany(map => map))
                members.TryAdd(merged.Key, merged.Value);
        }

        return members;
    }

    private static object? OfScalar(YamlNode node) =>
        YamlScalars.Meaning(node) switch
        {
            "null" => null,
            "true" => true,
            "false" => false,
            _ when node is { Kind: YamlKind.Plain, Tag: null } => NumberOf(node.Value),
            _ => node.Value,
        };

    // A decimal keeps the digits as they are written. What it would spell otherwise, such as 007, stays text.
    private static object NumberOf(string text)
    {
        var isNumber = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && Values.Text(number) == text ? number : text;
    }
}
