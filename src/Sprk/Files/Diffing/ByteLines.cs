namespace Sprk.Files;

/// <summary>A line with its line feed, as a stretch of its file's bytes. Lines with the same bytes are equal.</summary>
internal readonly record struct ByteLine(ReadOnlyMemory<byte> Bytes)
{
    public bool Equals(ByteLine other) => Bytes.Span.SequenceEqual(other.Bytes.Span);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.AddBytes(Bytes.Span);
        return hash.ToHashCode();
    }
}

/// <summary>The lines of a file, without a copy of any. As strings they would take several times the file's size.</summary>
internal sealed class ByteLines : IReadOnlyList<ByteLine>
{
    private readonly ReadOnlyMemory<byte> bytes;

    // Where each line starts, and then where the last one ends.
    private readonly int[] starts;

    public ByteLines(ReadOnlyMemory<byte> bytes)
    {
        this.bytes = bytes;
        var text = bytes.Span;
        var unended = text is [.., not (byte)'\n'] ? 1 : 0;
        starts = new int[text.Count((byte)'\n') + unended + 1];
        for (var line = 1; line < Count; line++)
            starts[line] = starts[line - 1] + text[starts[line - 1]..].IndexOf((byte)'\n') + 1;
        starts[^1] = text.Length;
    }

    public int Count => starts.Length - 1;

    public ByteLine this[int index] => new(bytes[starts[index]..starts[index + 1]]);

    public IEnumerator<ByteLine> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
}
