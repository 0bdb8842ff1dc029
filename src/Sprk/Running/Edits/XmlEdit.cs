using Sprk.Diagnostics;
using Sprk.Files;

namespace Sprk.Running;

/// <summary>One change to an XML file, by a step or a C# call.</summary>
/// <param name="Path">The attribute or element.</param>
/// <param name="PathText">That path as it was given, which a record knows the edit by.</param>
/// <param name="Action">What is done there.</param>
internal sealed record XmlEdit(XmlPath Path, string PathText, KeyedAction Action)
{
    /// <summary>Where a fault in the value is shown, if the value is markup; null if it is text.</summary>
    public SourceRange? MarkupPlace { get; init; }

    public void Plan(Planner planner, Target target, string value)
    {
        var removes = Action == KeyedAction.Remove;
        bool Perform(EditedFile file) => file.EditAs((source, ending) => new XmlFile(source, ending), xml => Apply(xml, value));
        planner.Edit(target, creates: !removes, $"xml {Action} {PathText}\n{value}", Perform, skipsMissing: removes);
    }

    private bool Apply(XmlFile xml, string value)
    {
        if (Action == KeyedAction.Remove)
            return xml.Remove(Path);
        if (Action == KeyedAction.Keep && xml.Has(Path))
            return false;
        return MarkupPlace is { } place ? xml.SetContent(Path, new(value, place)) : xml.SetText(Path, value);
    }
}
