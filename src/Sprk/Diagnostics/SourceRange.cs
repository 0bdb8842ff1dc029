namespace Sprk.Diagnostics;

/// <summary>A stretch of a source. The default value is nowhere.</summary>
internal readonly record struct SourceRange(Source? Source, int Offset, int Length)
{
    public int Line => Source?.LineOf(Offset).Line ?? 0;

    /// <summary>The column, from 1, in characters.</summary>
    public int Column
    {
        get
        {
            if (Source is null)
                return 0;
            var before = Source.Text.AsSpan(Source.LineOf(Offset).Start..Offset);
            var column = before.Length + 1;
            while (true)
            {
                // A surrogate pair counts as one character.
                var highSurrogate = before.IndexOfAnyInRange('\uD800', '\uDBFF');
                if (highSurrogate < 0)
                    return column;
                column--;
                before = before[(highSurrogate + 1)..];
            }
        }
    }

    public string Text => Source?.Text.Substring(Offset, Length) ?? "";

    /// <summary>A stretch that starts <paramref name="skip"/> characters into this one, kept inside the source.</summary>
    public SourceRange Slice(int skip, int length)
    {
        var size = Source?.Text.Length ?? 0;
        var offset = Math.Clamp(Offset + skip, 0, size);
        return new(Source, offset, Math.Clamp(length, 0, size - offset));
    }
}
