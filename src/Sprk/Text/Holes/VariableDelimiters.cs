namespace Sprk;

/// <summary>What marks a content variable, as the three marks of <c>{STATE:name}</c> do.</summary>
/// <param name="Opening">Comes before the name.</param>
/// <param name="Divider">Comes between the name and its key.</param>
/// <param name="Closing">Comes last.</param>
public sealed record VariableDelimiters(string Opening, string Divider, string Closing)
{
    internal static readonly VariableDelimiters Default = new("{", ":", "}");
}
