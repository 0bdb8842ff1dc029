using System.Runtime.InteropServices;

namespace Sprk.Platform;

/// <summary>Sorts and searches texts by their code units, so that the order is the same on every machine.</summary>
/// <remarks>
/// These work on a span. The list's own methods would be compiled for every type of list in the binary, which slows each start.
/// </remarks>
internal static class OrdinalOrder
{
    public static void Sort(List<string> texts) => CollectionsMarshal.AsSpan(texts).Sort(StringComparer.Ordinal);

    /// <summary>The position of a text among sorted ones, or a negative number if it is not there.</summary>
    public static int IndexIn(List<string> sorted, string text) =>
        CollectionsMarshal.AsSpan(sorted).BinarySearch(text, StringComparer.Ordinal);
}
