namespace Sprk.Files;

/// <summary>Content that a file has already.</summary>
/// <param name="DistantLine">
/// Gives its line if it is away from the anchor. That is known only after the last edit, since what other steps found
/// between the two does not count.
/// </param>
internal sealed record Sighting(Func<int?> DistantLine)
{
    public static readonly Sighting AtAnchor = new(() => null);
}
