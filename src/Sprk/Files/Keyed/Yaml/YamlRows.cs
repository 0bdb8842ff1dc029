namespace Sprk.Files;

/// <summary>
/// The rows of a tree. Most nodes are short and lie close to their lead, so their rows are kept in half the room.
/// </summary>
internal sealed class YamlRows
{
    private readonly ChunkedList<ShortRow> rows = new();
    private Dictionary<int, YamlRow>? longRows;

    public int Count => rows.Count;

    public YamlRow this[int number]
    {
        get => rows[number].IsInUse ? rows[number].Unpack(number) : longRows![number];
        set
        {
            // The parts of a row that does not fit are cut off, so it would come back as another.
            var packed = ShortRow.Pack(value, number);
            if (packed.IsInUse && packed.Unpack(number) == value)
                rows[number] = packed;
            else
                (longRows ??= [])[number] = value;
        }
    }

    /// <summary>Makes room for a row that is set once its node has been read, and returns its number.</summary>
    public int Reserve() => rows.Add(default);

    /// <summary>A row with distances in place of positions.</summary>
    private readonly record struct ShortRow(
        int Content,
        ushort Length,
        ushort RowCount,
        byte LeadDistance,
        byte StartDistance,
        YamlKind Kind,
        bool InFlow
    )
    {
        public bool IsInUse => RowCount > 0;

        public static ShortRow Pack(YamlRow row, int number) =>
            new(
                row.Content,
                (ushort)(row.End - row.Content),
                (ushort)(row.Next - number),
                (byte)(row.Content - row.Lead),
                (byte)(row.Content - row.Start),
                row.Kind,
                row.InFlow
            );

        public YamlRow Unpack(int number) =>
            new(Content - LeadDistance, Content - StartDistance, Content, Content + Length, number + RowCount, Kind, InFlow);
    }
}
