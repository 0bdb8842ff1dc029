using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>An XML file under edit. It decides which element a path means, and what is missing.</summary>
internal sealed class XmlFile : StructuredText
{
    private const int MostLinesShown = 5;

    private readonly Source source;
    private readonly ElementNode document;
    private readonly XmlStyle style;
    private readonly ElementEditor editor;

    public XmlFile(Source source, string lineEnding)
    {
        if (!Markup.IsBlank(source.Text))
            XmlSyntax.CheckFile(source);
        this.source = source;
        document = ElementNode.Around(source.Text);
        style = new(source.Text, lineEnding);
        editor = new(style);
    }

    public override Printout Print() => new(document.WriteTo(new()), CheckFor($"{Path.GetFileName(source.Path)} as edited"));

    /// <summary>Removes all that the path matches, or returns false because there is nothing.</summary>
    public bool Remove(XmlPath path)
    {
        var sites = Existing(path);
        foreach (var (element, attribute) in sites)
        {
            if (attribute is not null)
                ElementEditor.RemoveAttribute(element, attribute);
            else if (element.Parent == document)
                throw Refusal("the root element cannot be removed", element);
            else
                ElementEditor.Remove(element);
        }

        return sites.Count > 0;
    }

    public bool Has(XmlPath path) => Existing(path).Count > 0;

    /// <summary>Sets an attribute or an element's text, or returns false because it has that value.</summary>
    public bool SetText(XmlPath path, string value)
    {
        XmlEscapes.RequireWritable(value);
        var sites = Existing(path);
        if (sites.Count == 0)
        {
            path = path.AfterSetting(value);
            sites = Existing(path);
        }

        if (sites.Count > 0 && sites.TrueForAll(site => site.Value == value))
            return false;
        if (sites.Count > 1)
            throw Ambiguous(sites.ConvertAll(site => site.Element));
        if (sites.Count == 0 && path.Attribute is null && path.Steps[^1].Tests.Exists(test => test.Kind == TestKind.Child))
            throw new SprkException(Codes.BadXml, $"<{path.Steps[^1].Name}> would have both text and child elements");
        var (element, attribute) = sites.Count == 1 ? sites[0] : new(Make(path), path.Attribute);
        if (attribute is not null)
            editor.SetAttribute(element, attribute, value);
        else if (element.First is null)
            editor.SetText(element, value);
        else
            throw Refusal($"<{element.Name}> has child elements, which a word would replace", element, "name one, or give a block");
        return true;
    }

    /// <summary>Sets an element's content, or returns false because it has that content.</summary>
    public bool SetContent(XmlPath path, WrittenValue value)
    {
        var (depth, elements) = Walk(path);
        var nearest = elements[0];
        var block = new XmlBlock(value, path.Steps[^1], style, prefix => IsDeclared(prefix, nearest, path));
        var found = depth == path.Steps.Count ? elements : [];
        if (found.Count > 0 && found.TrueForAll(block.IsContentOf))
            return false;
        if (found.Count > 1)
            throw Ambiguous(found);
        var element = found.Count == 1 ? found[0] : Make(path);
        ElementEditor.SetContent(element, block.LayOut(element, style));
        return true;
    }

    private static Action<string> CheckFor(string name) => text => XmlSyntax.CheckFile(new(name, text));

    private static bool IsDeclared(string prefix, ElementNode parent, XmlPath path) =>
        parent.Declares(prefix) || path.Steps.Exists(step => step.Tests.Exists(test => test.Name == "xmlns:" + prefix));

    // How many steps match anything, and what the last of them matches; or else the document.
    private (int Depth, List<ElementNode> Elements) Walk(XmlPath path)
    {
        if (document.First is { } root && root.Name != path.Steps[0].Name)
            throw Refusal($"the root element is <{root.Name}>, and the XPath starts with '{path.Steps[0].Name}'", root);

        // The whole path is tried first, so that the many elements that an earlier step may match need not be kept.
        for (var depth = path.Steps.Count; ; depth--)
        {
            IEnumerable<ElementNode> matches = [document];
            foreach (var step in path.Steps.Take(depth))
                matches = matches.Where(parent => parent.First is not null).SelectMany(parent => parent.Children.Matching(step));
            if (matches.Select(match => match.Kept).ToList() is [_, ..] elements)
                return (depth, elements);
        }
    }

    private List<ValueSite> Existing(XmlPath path)
    {
        var (depth, elements) = Walk(path);
        var missingSteps = path.Steps.Count - depth;
        if (missingSteps == 0 && path.Attribute is { } attribute)
            return [.. elements.SelectMany(element => SitesOfAttribute(element, attribute))];
        if (missingSteps == 0)
            return elements.ConvertAll(element => new ValueSite(element, null));
        var last = path.Steps[^1];
        if (missingSteps > 1 || path.Attribute is not null || !last.IsBare)
            return [];

        // The path names a child, which an MSBuild item may have as an attribute instead.
        var items = elements.FindAll(element => MsBuildRules.IsItem(element) && element.Tag.Find(last.Name) is not null);
        return items.ConvertAll(item => new ValueSite(item, last.Name));
    }

    // An MSBuild item may have it as a child instead.
    private static List<ValueSite> SitesOfAttribute(ElementNode element, string name)
    {
        if (element.Tag.Find(name) is not null)
            return [new(element, name)];
        return MsBuildRules.IsItem(element) ? [.. element.Named(name).Select(child => new ValueSite(child.Kept, null))] : [];
    }

    // Gives the element of the last step, after making what is missing.
    private ElementNode Make(XmlPath path)
    {
        var (depth, parents) = Walk(path);
        var element = ChooseParent(parents, path, depth);
        if (element is null)
        {
            element = parents[0].Parent!;
            depth--;
        }

        RequireMakeable(element, path, depth);
        for (var i = depth; i < path.Steps.Count; i++)
        {
            // A test of the step before may have made this child already.
            var made = i > depth ? element.Children.Matching(path.Steps[i]).FirstOrDefault()?.Kept : null;
            element = made ?? MakeChild(element, path.Steps[i]);
        }

        return element;
    }

    // Null means that none of them fits, and that another is to be made beside them.
    private ElementNode? ChooseParent(List<ElementNode> parents, XmlPath path, int depth)
    {
        if (depth == 0 || depth == path.Steps.Count)
            return parents is [var only] ? only : throw Ambiguous(parents);
        var name = path.Steps[depth].Name;
        var areSiblings = parents.TrueForAll(parent => parent.Parent == parents[0].Parent);
        var parentStep = path.Steps[depth - 1];
        var takesAnyGroup = parentStep.Position is null && parentStep.Tests.TrueForAll(MsBuildRules.AsksForNoCondition);
        if (areSiblings && takesAnyGroup && MsBuildRules.IsGroup(parents[0]))
            return MsBuildRules.GroupFor(name, parents);
        if (parents.Count == 1)
            return parents[0];
        var withSuchChild = parents.FindAll(parent => parent.Named(name).Any());
        return withSuchChild.Count == 1 ? withSuchChild[0] : throw Ambiguous(parents);
    }

    // This is checked before anything is made, so that a refused edit leaves the tree as it was.
    private void RequireMakeable(ElementNode parent, XmlPath path, int depth)
    {
        var steps = path.Steps[depth..];
        if (parent == document && document.First is { } root)
            throw Refusal("the root element does not pass the tests of the XPath", root);
        if (steps.Count > 0 && parent.Text is { } text && !Markup.IsBlank(text))
            throw Refusal($"<{parent.Name}> holds text, so <{steps[0].Name}> cannot be made in it", parent);

        // Only the first new element can have siblings already.
        var count = steps is [{ Position: not null } first, ..] ? parent.Named(first.Name).Count(first.Accepts) : 0;
        foreach (var step in steps)
        {
            if (step.Position > count + 1)
                throw Refusal($"<{step.Name}> number {step.Position} cannot be made, as the next is {count + 1}", parent);
            count = 0;
            RequireUsable(step.Name, parent, path);
            foreach (var test in step.Tests)
            {
                RequireUsable(test.Name, parent, path);
                XmlEscapes.RequireWritable(test.Value);
            }
        }

        RequireUsable(path.Attribute ?? "", parent, path);
    }

    private void RequireUsable(string name, ElementNode parent, XmlPath path)
    {
        if (style.IsAsciiOnly && !Ascii.IsValid(name))
            throw new SprkException(Codes.Encoding, $"in the encoding of '{source.Path}', the new name '{name}' must be ASCII");
        if (name.Split(':') is [var prefix, _] && !IsDeclared(prefix, parent, path))
            throw Refusal($"the prefix '{prefix}' is not declared", parent, $"set @xmlns:{prefix} on the root element first");
    }

    private ElementNode MakeChild(ElementNode parent, PathStep step)
    {
        var child = editor.AddChild(parent, step.Name);
        foreach (var test in step.Tests)
        {
            if (test.Kind == TestKind.Attribute)
                editor.SetAttribute(child, test.Name, test.Value);
            else if (test.Kind == TestKind.Child)
                editor.SetText(editor.AddChild(child, test.Name), test.Value);
            else if (test.Kind == TestKind.OwnText)
                editor.SetText(child, test.Value);
        }

        return step.Accepts(child) ? child : throw new SprkException(Codes.BadXml, $"no <{step.Name}> can pass all these tests");
    }

    private SprkException Ambiguous(List<ElementNode> elements)
    {
        var shown = elements.Take(MostLinesShown).Select(element => PlaceOf(element).Line);
        var lines = shown.Where(line => line > 0).Distinct().ToList();
        var where = lines.Count > 1 ? $", on lines {string.Join(", ", lines)}" : "";
        var more = lines.Count > 1 && elements.Count > MostLinesShown ? " and more" : "";
        var message = $"the XPath fits {elements.Count} <{elements[0].Name}> elements{where}{more}";
        return Refusal(message, elements[0], "say which, with [@name='value'], [child='value'], [not(@name)] or [N]");
    }

    private SprkException Refusal(string message, ElementNode element, string? hint = null) =>
        new(Codes.BadXml, message, PlaceOf(element), hint);

    // An element that an edit made is nowhere in the file yet.
    private SourceRange PlaceOf(ElementNode element) =>
        element.Offset >= 0 ? new(source, element.Offset, element.Tag.Name.Length + 1) : default;

    /// <summary>An element's text, or one of its attributes.</summary>
    private sealed record ValueSite(ElementNode Element, string? Attribute)
    {
        public string? Value => Attribute is null ? Element.Text : Element.Tag.ValueOf(Attribute);
    }
}
