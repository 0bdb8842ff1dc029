namespace Sprk.Text;

/// <summary>Shell text with a mark for each value, and what a reader of its language finds out about it.</summary>
internal sealed class MarkedScript
{
    public MarkedScript(string text)
    {
        Text = text;
        Sites = new HoleSite?[text.Length];
        Rewrites = new string?[text.Length];
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == HeldValue.Mark)
                Sites[i] = new();
        }
    }

    public string Text { get; }

    /// <summary>The hole at each offset, if there is one.</summary>
    public HoleSite?[] Sites { get; }

    /// <summary>What replaces the author's character at each offset, where quotes must change to let a reference work.</summary>
    public string?[] Rewrites { get; }

    public bool HasHole(int start, int end) => Text.AsSpan(start..end).Contains(HeldValue.Mark);

    public void Require(int start, int end, HoleGuard guard, string where)
    {
        for (var i = start; i < end; i++)
            Sites[i]?.Require(guard, where);
    }

    public void Quote(int start, int end, HoleQuoting quoting)
    {
        for (var i = start; i < end; i++)
            Sites[i]?.Quoting = quoting;
    }

    public void Replace(int start, int end, string text)
    {
        Array.Fill(Rewrites, "", start, end - start);
        Rewrites[start] = text;
    }

    public void Escape(int start, int end, string special, char escape)
    {
        for (var i = start; i < end; i++)
        {
            if (special.Contains(Text[i]))
                Rewrites[i] = $"{escape}{Text[i]}";
        }
    }
}
