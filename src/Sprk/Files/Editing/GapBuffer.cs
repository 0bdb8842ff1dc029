namespace Sprk.Files;

/// <summary>Text with room at the last edit, so that many inserts near one place cost no more than their own length.</summary>
internal sealed class GapBuffer(string text)
{
    // Null until the first insert, so that a text that is only read is not copied.
    private char[]? chars;
    private int gap = text.Length;
    private int gapLength;

    public int Length => (chars?.Length ?? text.Length) - gapLength;

    private ReadOnlySpan<char> All => chars is null ? text : chars;

    /// <summary>The text before an offset. It is valid until the next call with another offset.</summary>
    public ReadOnlySpan<char> To(int at)
    {
        MoveGap(at);
        return All[..at];
    }

    /// <summary>The text from an offset on. It is valid until the next call with another offset.</summary>
    public ReadOnlySpan<char> From(int at)
    {
        MoveGap(at);
        return All[(at + gapLength)..];
    }

    public void Insert(int at, string added)
    {
        MoveGap(at);
        if (added.Length > gapLength)
        {
            var grown = new char[Length + added.Length + Length / 8 + 256];
            To(at).CopyTo(grown);
            From(at).CopyTo(grown.AsSpan(grown.Length - (Length - at)));
            gapLength = grown.Length - Length;
            chars = grown;
        }

        added.CopyTo(chars.AsSpan(gap));
        gap += added.Length;
        gapLength -= added.Length;
    }

    public string Part(int start, int end)
    {
        if (chars is null)
            return text[start..end];
        var middle = Math.Clamp(gap, start, end);
        return string.Concat(To(middle)[start..], From(middle)[..(end - middle)]);
    }

    public override string ToString() => chars is null ? text : string.Concat(To(gap), From(gap));

    private void MoveGap(int to)
    {
        if (chars is not null && gapLength > 0)
        {
            if (to < gap)
                Array.Copy(chars, to, chars, to + gapLength, gap - to);
            else
                Array.Copy(chars, gap + gapLength, chars, gap, to - gap);
        }

        gap = to;
    }
}
