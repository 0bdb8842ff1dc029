using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>A format whose values are reached by a pointer. It plans the edits of both a step and a C# call.</summary>
/// <param name="name">What records call the format.</param>
/// <param name="apply">Makes an edit, or returns false because the file is like that already.</param>
/// <param name="textOf">What records know a written value by.</param>
internal sealed class KeyedFormat(string name, Func<EditedFile, KeyedEdit, bool> apply, Func<WrittenValue, string> textOf)
{
    // Records hold the hash of a written JSON value without the blanks and comments around it.
    public static KeyedFormat Json => Of("json", (source, ending) => new JsonFile(source, ending), JsonFile.TextOf);

    public static KeyedFormat Toml => Of("toml", (source, ending) => new TomlDocument(source, ending), written => written.Text);

    public static KeyedFormat Yaml => Of("yaml", (source, ending) => new YamlFile(source, ending), written => written.Text);

    public void Plan(Planner planner, Target target, string pointer, KeyedEdit edit)
    {
        var removes = edit.Action == KeyedAction.Remove;
        planner.Edit(target, creates: !removes, IdentityOf(pointer, edit), file => apply(file, edit), skipsMissing: removes);
    }

    /// <summary>What a record knows the edit by.</summary>
    public string IdentityOf(string pointer, KeyedEdit edit)
    {
        var verb = edit.Action switch
        {
            KeyedAction.Keep => " --keep",
            KeyedAction.Remove => " --remove",
            _ => "",
        };
        var document = edit.Document is null ? "" : $" --document {edit.Document}";
        var value = edit.Value switch
        {
            PlainValue plain => JsonText.Of(plain.Value),
            WrittenValue written => textOf(written),
            _ => "",
        };
        return $"{name}{verb}{document} {pointer}\n{value}";
    }

    private static KeyedFormat Of<TDocument>(string name, Func<Source, string, TDocument> parse, Func<WrittenValue, string> textOf)
        where TDocument : KeyedDocument => new(name, (file, edit) => file.EditAs(parse, document => document.Apply(edit)), textOf);
}
