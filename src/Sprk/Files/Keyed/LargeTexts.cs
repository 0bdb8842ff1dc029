namespace Sprk.Files;

/// <summary>Keeps the edit of a large file within ten times its size.</summary>
internal static class LargeTexts
{
    private const int LeastLength = 1 << 20;

    public static bool IsLarge(int length) => length >= LeastLength;

    /// <summary>
    /// To be called between two stages of an edit. Left to itself, the collector would take fresh memory for the second, and keep
    /// that of the first.
    /// </summary>
    public static void FreeUnused(int length)
    {
        if (IsLarge(length))
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }
}
