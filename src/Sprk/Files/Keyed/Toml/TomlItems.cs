using System.Collections;

namespace Sprk.Files;

/// <summary>The items of an array. One from a row in an outline becomes a node only when it is asked for.</summary>
internal sealed class TomlItems(TomlView? view = null, int row = 0) : IReadOnlyList<TomlNode>
{
    private int lastGiven;

    public int Count => Slots.Count;

    /// <summary>The items, to look at. A change to one of them may be lost.</summary>
    public IEnumerable<TomlNode> Peeked => Slots.Select(slot => slot.Node ?? view!.Peek(slot.Row));

    private List<Slot> Slots => field ??= ReadSlots();

    public TomlNode this[int index]
    {
        get
        {
            lastGiven = index;
            return Slots[index].Node ?? (this[index] = view!.NodeAt(Slots[index].Row));
        }
        set => Slots[index] = new(value);
    }

    /// <summary>The place of an item that this list has given out, which is mostly the latest.</summary>
    public int IndexOf(TomlNode item) =>
        lastGiven < Count && Slots[lastGiven].Node == item ? lastGiven : Slots.FindLastIndex(slot => slot.Node == item);

    public void Insert(int index, TomlNode item) => Slots.Insert(index, new(item));

    public void Remove(TomlNode item) => Slots.RemoveAt(IndexOf(item));

    public IEnumerator<TomlNode> GetEnumerator()
    {
        for (var i = 0; i < Count; i++)
            yield return this[i];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private List<Slot> ReadSlots()
    {
        if (view is null)
            return [];

        // There is room for one more, so that a single append does not double a long list.
        List<Slot> slots = new(view.Outline.HolderOf(row).Count + 1);
        slots.AddRange(view.Outline.ChildrenOf(row).Select(child => new Slot(null, child)));
        return slots;
    }

    private readonly record struct Slot(TomlNode? Node, int Row = TomlOutline.None);
}
