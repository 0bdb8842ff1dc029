using System.Collections.ObjectModel;

namespace Sprk.Text;

/// <summary>
/// A list that no hole can change. It is a stretch of an array, and a longer list that is made from it takes the free room beside
/// that stretch. So growing a list copies only what is added, and the shorter lists stay as they were.
/// </summary>
internal sealed class FrozenList : ReadOnlyCollection<object?>
{
    private readonly Store store;
    private readonly int start;
    private readonly ValueSize size;

    /// <summary>Takes items that are frozen already.</summary>
    public FrozenList(ReadOnlySpan<object?> items, ValueSize size)
        : this(new(items, room: 0), 0, items.Length, size) { }

    private FrozenList(Store store, int start, int count, ValueSize size)
        : base(Shown(new(store.Items, start, count), size))
    {
        this.store = store;
        this.start = start;
        this.size = size;
    }

    private ReadOnlySpan<object?> Stretch => store.Items.AsSpan(start, Count);

    public FrozenList Copy() => new(store, start, Count, size);

    /// <summary>A list with the items of two others at its ends.</summary>
    public FrozenList Between(FrozenList before, FrozenList after)
    {
        var count = before.Count + Count + after.Count;
        var sum = before.size.Plus(size).Plus(after.size);
        if (store.TryPut(before.Stretch, start, start + Count, after.Stretch))
            return new(store, start - before.Count, count, sum);

        // Most lists never grow, so only one that has grown gets room for more.
        var room = Count;
        return new(new([.. before.Stretch, .. Stretch, .. after.Stretch], room), room, count, sum);
    }

    private static IList<object?> Shown(ArraySegment<object?> items, ValueSize size) => size.IsNested ? new CopiedItems(items) : items;

    /// <summary>An array with free room at both ends. Files are filled on all cores, so any thread may take some.</summary>
    private sealed class Store
    {
        private readonly Lock gate = new();
        private int usedStart;
        private int usedEnd;

        public Store(ReadOnlySpan<object?> items, int room)
        {
            Items = new object?[room + items.Length + room];
            items.CopyTo(Items.AsSpan(room));
            usedStart = room;
            usedEnd = room + items.Length;
        }

        public object?[] Items { get; }

        /// <summary>Puts items on both sides of a stretch, unless the room there is too small or another list has it.</summary>
        public bool TryPut(ReadOnlySpan<object?> before, int start, int end, ReadOnlySpan<object?> after)
        {
            lock (gate)
            {
                var roomBefore = start == usedStart ? start : 0;
                var roomAfter = end == usedEnd ? Items.Length - end : 0;
                if (before.Length > roomBefore || after.Length > roomAfter)
                    return false;
                before.CopyTo(Items.AsSpan(start - before.Length));
                after.CopyTo(Items.AsSpan(end));
                usedStart -= before.Length;
                usedEnd += after.Length;
                return true;
            }
        }
    }
}
