using System.Collections;
using System.Collections.Concurrent;

namespace Sprk.Text;

/// <summary>
/// Items that several lists share, as one of those lists shows them. Holes tell lists and objects apart by reference, so each
/// list must have its own. They are copied when they are first read, which for most versions of a growing list is never.
/// </summary>
internal sealed class CopiedItems(ArraySegment<object?> shared) : IList<object?>
{
    private ConcurrentDictionary<int, object?>? copies;

    public int Count => shared.Count;

    public bool IsReadOnly => true;

    public object? this[int index]
    {
        get => LazyInitializer.EnsureInitialized(ref copies, () => new()).GetOrAdd(index, at => ScriptValues.Freeze(shared[at]));
        set => throw new NotSupportedException();
    }

    public IEnumerator<object?> GetEnumerator()
    {
        for (var i = 0; i < Count; i++)
            yield return this[i];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public int IndexOf(object? item) => Enumerable.Range(0, Count).FirstOrDefault(i => Equals(this[i], item), -1);

    public bool Contains(object? item) => IndexOf(item) >= 0;

    public void CopyTo(object?[] array, int arrayIndex)
    {
        for (var i = 0; i < Count; i++)
            array[arrayIndex + i] = this[i];
    }

    public void Add(object? item) => throw new NotSupportedException();

    public void Insert(int index, object? item) => throw new NotSupportedException();

    public bool Remove(object? item) => throw new NotSupportedException();

    public void RemoveAt(int index) => throw new NotSupportedException();

    public void Clear() => throw new NotSupportedException();
}
