using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>An object or array that an edit has entered. An entry becomes an object only when it is asked for.</summary>
internal sealed class JsonContainer
{
    // An index takes much memory, so it is made only for a container that is searched again and again.
    private const int SearchesBeforeIndex = 8;

    private readonly Source source;
    private readonly JsonScanner scanner;
    private readonly int start;
    private readonly List<Slot> slots;
    private int searches;
    private int nextPosition;
    private Dictionary<string, int>? positionsByName;
    private HashSet<string>? meanings;

    public JsonContainer(Source source, int start, int end, string indent)
    {
        this.source = source;
        this.start = start;
        scanner = new(source);
        Indent = indent;
        IsObject = Text[start] == '{';
        WasOnOneLine = !Text.AsSpan(start..end).ContainsAny('\r', '\n');

        // Counting them first spares a long list from growing, also for the first entry that is added.
        slots = new(ReadSlots(end).Count() + 1);
        slots.AddRange(ReadSlots(end));
        var lastEnd = slots is [.., var last] ? last.End : start + 1;
        Tail = Text[lastEnd..(end - 1)];
        nextPosition = end;
    }

    public bool IsObject { get; }

    public int Count => slots.Count;

    /// <summary>The indentation of the line on which it starts.</summary>
    public string Indent { get; }

    /// <summary>What stands between the last value and the closing bracket.</summary>
    public string Tail { get; set; }

    private bool WasOnOneLine { get; }

    private string Text => source.Text;

    public JsonEntry this[int index]
    {
        get
        {
            var slot = slots[index];
            if (slot.Entry is { } known)
                return known;
            var head = scanner.SkipSeparator(slot.Position);
            var valueStart = IsObject ? scanner.SkipKey(head) : head;
            var entry = new JsonEntry(source, valueStart, slot.End)
            {
                Lead = Text[slot.Position..head],
                Key = Text[head..valueStart],
                Indent = IndentAt(head),
            };
            slots[index] = slot with { Entry = entry };
            return entry;
        }
    }

    /// <summary>The last member of this name, which is the one that readers take; or -1.</summary>
    public int IndexOf(string name)
    {
        if (++searches > SearchesBeforeIndex)
            positionsByName ??= IndexNames();
        if (positionsByName is null)
            return slots.FindLastIndex(slot => NameOf(slot).SequenceEqual(name));
        return positionsByName.TryGetValue(name, out var position) ? slots.BinarySearch(new(position, 0, null)) : -1;
    }

    public bool HasItem(string json)
    {
        var meaning = JsonMeaning.Of(json);
        if (++searches > SearchesBeforeIndex)
            meanings ??= [.. slots.Select(MeaningOf)];
        return meanings?.Contains(meaning) ?? slots.Exists(slot => MeaningOf(slot) == meaning);
    }

    /// <summary>To be called when an item, or something in one, has changed.</summary>
    public void ForgetItems() => meanings = null;

    public void Add(JsonEntry entry)
    {
        var slot = new Slot(nextPosition++, 0, entry);
        slots.Add(slot);
        positionsByName?[NameOf(slot).ToString()] = slot.Position;
        meanings?.Add(entry.Meaning);
    }

    public void RemoveAt(int index)
    {
        // With a name that is there twice, the earlier member now takes the later one's place in the index.
        var hasRepeatedName = positionsByName?.Count < Count;
        if (hasRepeatedName)
            positionsByName = null;
        positionsByName?.Remove(NameOf(slots[index]).ToString());
        slots.RemoveAt(index);
        ForgetItems();
    }

    public void WriteTo(TextPieces pieces)
    {
        pieces.Add(IsObject ? "{" : "[");
        foreach (var slot in slots)
        {
            if (slot.Entry is { } entry)
                entry.WriteTo(pieces);
            else
                pieces.Add(Text.AsMemory(slot.Position..slot.End));
        }

        pieces.Add(Tail);
        pieces.Add(IsObject ? "}" : "]");
    }

    private IEnumerable<Slot> ReadSlots(int end)
    {
        var position = start + 1;
        for (var head = scanner.SkipSeparator(position); head < end - 1; head = scanner.SkipSeparator(position))
        {
            var valueEnd = scanner.SkipValue(IsObject ? scanner.SkipKey(head) : head);
            yield return new(position, valueEnd, null);
            position = valueEnd;
        }
    }

    private Dictionary<string, int> IndexNames()
    {
        var positions = new Dictionary<string, int>(Count);
        foreach (var slot in slots)
            positions[NameOf(slot).ToString()] = slot.Position;
        return positions;
    }

    private ReadOnlySpan<char> NameOf(Slot slot) =>
        slot.Entry is { } entry
            ? new JsonScanner(new("name", entry.Key)).StringAt(0)
            : scanner.StringAt(scanner.SkipSeparator(slot.Position));

    private string MeaningOf(Slot slot) => slot.Entry?.Meaning ?? JsonMeaning.Of(source, scanner.SkipSeparator(slot.Position));

    private string IndentAt(int head)
    {
        var before = Text.AsSpan(start..head);
        var lineBreak = WasOnOneLine ? -1 : before.LastIndexOfAny('\r', '\n');
        return lineBreak < 0 ? Indent : Indentation.Of(before[(lineBreak + 1)..]).ToString();
    }

    /// <param name="Position">Where its lead starts in the text. New entries count on from the end, so positions rise.</param>
    /// <param name="End">Where its value ends in the text.</param>
    /// <param name="Entry">The entry, once it has been asked for.</param>
    private readonly record struct Slot(int Position, int End, JsonEntry? Entry) : IComparable<Slot>
    {
        public int CompareTo(Slot other) => Position.CompareTo(other.Position);
    }
}
