namespace Sprk.Files;

/// <summary>What a path means in an MSBuild project, where groups of one name are parts of one list.</summary>
internal static class MsBuildRules
{
    /// <summary>Whether an attribute holds the name of a NuGet package, in which case does not count.</summary>
    public static bool IsPackageId(string element, string attribute) =>
        element is "PackageReference" or "PackageVersion" or "GlobalPackageReference" && attribute is "Include" or "Update";

    public static bool AsksForNoCondition(ElementTest test) => test is { Kind: TestKind.NoAttribute, Name: "Condition" };

    public static bool IsGroup(ElementNode element) =>
        element.Name is "PropertyGroup" or "ItemGroup" or "ItemDefinitionGroup" or "ImportGroup" && IsInProject(element);

    /// <summary>Whether it is an item, whose metadata may be an attribute or a child alike.</summary>
    public static bool IsItem(ElementNode element) =>
        element.Parent is { Parent: not null, Name: "ItemGroup" } && IsInProject(element);

    /// <summary>The group that a new element joins, or null if it needs a new one.</summary>
    public static ElementNode? GroupFor(string name, List<ElementNode> groups)
    {
        var plain = groups.FindAll(group => group.Tag.Find("Condition") is null);
        var withSuchChild = plain.Find(group => group.Named(name).Any());

        // Each type of item has a group of its own, as the dotnet command writes them.
        return withSuchChild ?? plain.Find(group => group.Name != "ItemGroup" || group.First is null);
    }

    private static bool IsInProject(ElementNode element)
    {
        while (element.Parent?.Parent is not null)
            element = element.Parent;
        return element.Name == "Project";
    }
}
