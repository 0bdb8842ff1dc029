namespace Sprk.Files;

/// <summary>Text with room at the last edit, so that many inserts near one place cost no more than their own length.</summary>
internal sealed class GapBuffer(string text)
{
    private char[] chars = text.ToCharArray();
    private int gap = text.Length;
    private int gapLength;

    public int Length => chars.Length - gapLength;

    /// <summary>The text before an offset. It is valid until the next call with another offset.</summary>
    public ReadOnlySpan<char> To(int at)
    {
        MoveGap(at);
        return chars.AsSpan(0, at);
    }

    /// <summary>The text from an offset on. It is valid until the next call with another offset.</summary>
    public ReadOnlySpan<char> From(int at)
    {
        MoveGap(at);
        return chars.AsSpan(at + gapLength);
    }

    public void Insert(int at, string added)
    {
        MoveGap(at);
        if (added.Length > gapLength)
        {
            var grown = new char[Length + added.Length + Length / 2];
            To(at).CopyTo(grown);
            From(at).CopyTo(grown.AsSpan(grown.Length - (Length - at)));
            (gapLength, chars) = (grown.Length - Length, grown);
        }

        added.CopyTo(chars.AsSpan(gap));
        (gap, gapLength) = (gap + added.Length, gapLength - added.Length);
    }

    public override string ToString() => string.Concat(To(gap), From(gap));

    private void MoveGap(int to)
    {
        if (gapLength > 0)
            Array.Copy(chars, to < gap ? to : gap + gapLength, chars, to < gap ? to + gapLength : gap, Math.Abs(to - gap));
        gap = to;
    }
}
