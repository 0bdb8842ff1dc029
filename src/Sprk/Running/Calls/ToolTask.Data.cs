using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Running;
using Sprk.Text;

namespace Sprk;

// Edits of data files, by key.
public sealed partial class ToolTask
{
    /// <summary>Queues a value for a JSON file, which keeps its comments and layout, and is created if need be.</summary>
    /// <param name="path">The file.</param>
    /// <param name="pointer">Where the value goes, such as <c>/scripts/test</c>; a last <c>/-</c> adds to a list.</param>
    /// <param name="value">Text, a number, a boolean, null, or a list or dictionary of those. It keeps its type.</param>
    /// <param name="keep">Whether a value that is there stays.</param>
    /// <param name="parse">Whether the value is a string of JSON.</param>
    public void Json(string path, string pointer, object? value, bool keep = false, bool parse = false) =>
        EditByKey(KeyedFormat.Json, path, pointer, SetOrKeep(keep), KeyedValueOf(value, parse));

    /// <summary>Queues a value for a YAML file, which keeps its comments and layout, and is created if need be.</summary>
    /// <param name="path">The file.</param>
    /// <param name="pointer">Where the value goes, such as <c>/services/web/image</c>; a last <c>/-</c> adds to a list.</param>
    /// <param name="value">Text, a number, a boolean, null, or a list or dictionary of those. It keeps its type.</param>
    /// <param name="keep">Whether a value that is there stays.</param>
    /// <param name="parse">Whether the value is a string of YAML.</param>
    /// <param name="document">Which of several documents: its number from 1, or a test such as <c>/kind=Service</c>.</param>
    public void Yaml(string path, string pointer, object? value, bool keep = false, bool parse = false, string? document = null) =>
        EditByKey(KeyedFormat.Yaml, path, pointer, SetOrKeep(keep), KeyedValueOf(value, parse), document);

    /// <summary>Queues a value for a TOML file, which keeps its comments and layout, and is created if need be.</summary>
    /// <param name="path">The file.</param>
    /// <param name="pointer">Where the value goes, such as <c>/package/version</c>; a last <c>/-</c> adds to a list.</param>
    /// <param name="value">Text, a number, a boolean, or a list or dictionary of those. It keeps its type.</param>
    /// <param name="keep">Whether a value that is there stays.</param>
    /// <param name="parse">Whether the value is a string of TOML.</param>
    public void Toml(string path, string pointer, object value, bool keep = false, bool parse = false) =>
        EditByKey(KeyedFormat.Toml, path, pointer, SetOrKeep(keep), KeyedValueOf(value, parse));

    /// <summary>Queues an attribute or an element's content for an XML file, making what is missing.</summary>
    /// <param name="path">The file.</param>
    /// <param name="xpath">The attribute or element, such as <c>/Project/PropertyGroup/Version</c>.</param>
    /// <param name="value">Text, a number or a boolean, which is escaped.</param>
    /// <param name="keep">Whether an attribute or element that is there stays.</param>
    /// <param name="parse">Whether the value is a string of markup, for the element's content.</param>
    public void Xml(string path, string xpath, object value, bool keep = false, bool parse = false)
    {
        var edit = XmlEditOf(xpath, SetOrKeep(keep)) with { MarkupPlace = parse ? Frame.Place : null };
        if (parse && edit.Path.Attribute is not null)
            throw new SprkException(Codes.BadXml, "an attribute takes text, not markup");
        var text = parse ? TextToParse(value) : XmlTextOf(value);
        Change(path, (planner, target) => edit.Plan(planner, target, text), ["xml", xpath, text, keep, parse]);
    }

    /// <summary>Queues the removal of a value from a JSON file, if it is there.</summary>
    /// <param name="path">The file.</param>
    /// <param name="pointer">The value.</param>
    public void RemoveJson(string path, string pointer) => EditByKey(KeyedFormat.Json, path, pointer, KeyedAction.Remove, null);

    /// <summary>Queues the removal of a value from a YAML file, if it is there.</summary>
    /// <param name="path">The file.</param>
    /// <param name="pointer">The value.</param>
    /// <param name="document">Which of several documents: its number from 1, or a test such as <c>/kind=Service</c>.</param>
    public void RemoveYaml(string path, string pointer, string? document = null) =>
        EditByKey(KeyedFormat.Yaml, path, pointer, KeyedAction.Remove, null, document);

    /// <summary>Queues the removal of a value from a TOML file, if it is there.</summary>
    /// <param name="path">The file.</param>
    /// <param name="pointer">The value.</param>
    public void RemoveToml(string path, string pointer) => EditByKey(KeyedFormat.Toml, path, pointer, KeyedAction.Remove, null);

    /// <summary>Queues the removal of an attribute or element from an XML file, if it is there.</summary>
    /// <param name="path">The file.</param>
    /// <param name="xpath">The attribute or element.</param>
    public void RemoveXml(string path, string xpath)
    {
        var edit = XmlEditOf(xpath, KeyedAction.Remove);
        Change(path, (planner, target) => edit.Plan(planner, target, ""), ["xml", xpath]);
    }

    private static KeyedAction SetOrKeep(bool keep) => keep ? KeyedAction.Keep : KeyedAction.Set;

    private static string TextToParse(object? value) =>
        LineEndings.ToLineFeeds(value as string ?? throw new SprkException(Codes.BadValue, "with parse: true, the value must be a string"));

    private static string XmlTextOf(object? value)
    {
        var plain = DataValues.Of(value);
        if (plain is null || Values.TypeOf(plain) is ValueKind.List or ValueKind.Object)
            throw new SprkException(Codes.BadXml, "XML has no null, list or dictionary", hint: "give text, or markup with parse: true");
        return Values.Text(plain);
    }

    private KeyedValue KeyedValueOf(object? value, bool parse) =>
        parse ? new WrittenValue(TextToParse(value), Frame.Place) : new PlainValue(DataValues.Of(value));

    private XmlEdit XmlEditOf(string xpath, KeyedAction action)
    {
        if (xpath.Contains(HoleMarks.Edge))
            throw new SprkException(Codes.BadXml, "a path in XML cannot hold a NUL character");
        return new(new XmlPathReader(xpath, new(), Frame.Place).Read(), xpath, action);
    }

    private void EditByKey(KeyedFormat format, string path, string pointer, KeyedAction action, KeyedValue? value, string? document = null)
    {
        var edit = new KeyedEdit(JsonPointer.Read(pointer), action, value) { Document = document };
        Change(path, (planner, target) => format.Plan(planner, target, pointer, edit), [format.IdentityOf(pointer, edit), value is WrittenValue]);
    }
}
