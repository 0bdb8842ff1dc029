using System.Runtime.InteropServices;
using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>
/// Collects stretches of texts without copying them. What an edit left alone runs together again, so that a large file comes to
/// only a few pieces.
/// </summary>
internal sealed class TextPieces
{
    private readonly List<Piece> pieces = [];

    public int Length { get; private set; }

    /// <summary>A character, which is found quickly only if it is near the end.</summary>
    public char this[int at]
    {
        get
        {
            var distance = Length - at;
            var index = pieces.Count - 1;
            while (distance > pieces[index].Length)
                distance -= pieces[index--].Length;
            return pieces[index].Text[pieces[index].End - distance];
        }
    }

    public TextPieces Add(string text) => Add(text.AsMemory());

    /// <param name="stretch">A part of a string.</param>
    public TextPieces Add(ReadOnlyMemory<char> stretch)
    {
        if (stretch.IsEmpty)
            return this;
        if (stretch.Length > Limits.TextLength - Length)
            throw Limits.TooLong("the edited file");
        Length += stretch.Length;
        if (pieces is [.., var last] && last.Text.AsSpan(last.End).StartsWith(stretch.Span))
        {
            pieces[^1] = last with { Length = last.Length + stretch.Length };
            return this;
        }

        MemoryMarshal.TryGetString(stretch, out var text, out var start, out var length);
        pieces.Add(new(text!, start, length));
        return this;
    }

    /// <summary>Takes back what was added after it had this length.</summary>
    public void CutTo(int length)
    {
        while (Length > length)
        {
            var last = pieces[^1];
            var cut = Math.Min(last.Length, Length - length);
            Length -= cut;
            if (cut < last.Length)
                pieces[^1] = last with { Length = last.Length - cut };
            else
                pieces.RemoveAt(pieces.Count - 1);
        }
    }

    /// <summary>The whole text. It takes the place of the pieces, which lets go of the texts that they came from.</summary>
    public string Join()
    {
        if (pieces is [var only] && only.Length == only.Text.Length)
            return only.Text;
        var joined = string.Create(Length, pieces, static (rest, all) =>
        {
            foreach (var (text, start, length) in all)
            {
                text.AsSpan(start, length).CopyTo(rest);
                rest = rest[length..];
            }
        });
        CutTo(0);
        Add(joined);
        return joined;
    }

    private readonly record struct Piece(string Text, int Start, int Length)
    {
        public int End => Start + Length;
    }
}
