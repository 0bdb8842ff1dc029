namespace Sprk.Files;

/// <summary>
/// A long table of rows. Unlike a list, it never has twice the room that it needs, and leaves no old copies behind.
/// </summary>
internal sealed class ChunkedList<TRow>
    where TRow : struct
{
    private const int ChunkLength = 2048;
    private const int FirstLength = 4;

    private readonly List<TRow[]> chunks = [[]];

    public int Count { get; private set; }

    /// <summary>The reference is good only until the next row is added.</summary>
    public ref TRow this[int number] => ref chunks[number / ChunkLength][number % ChunkLength];

    /// <summary>Adds a row, and returns its number.</summary>
    public int Add(TRow row)
    {
        // Most tables are of one short value, so the first chunk grows as a list does.
        if (Count < ChunkLength && Count == chunks[0].Length)
        {
            var grown = new TRow[Math.Max(FirstLength, 2 * Count)];
            chunks[0].CopyTo(grown, 0);
            chunks[0] = grown;
        }
        else if (Count == chunks.Count * ChunkLength)
        {
            chunks.Add(new TRow[ChunkLength]);
        }

        this[Count] = row;
        return Count++;
    }
}
