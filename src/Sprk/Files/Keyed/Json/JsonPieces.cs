using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>Collects stretches of texts, and copies them only once, so that a large file is not held a third time.</summary>
internal sealed class JsonPieces
{
    private readonly List<(string Text, int Start, int End)> pieces = [];
    private long length;

    public void Add(string text) => Add(text, 0, text.Length);

    public void Add(string text, int start, int end)
    {
        length += end - start;
        if (pieces is [.., var last] && ReferenceEquals(last.Text, text) && last.End == start)
            pieces[^1] = (text, last.Start, end);
        else
            pieces.Add((text, start, end));
    }

    public string Join()
    {
        if (length > Limits.TextLength)
            throw Limits.TooLong("the edited JSON");
        return string.Create((int)length, pieces, static (rest, all) =>
        {
            foreach (var (text, start, end) in all)
            {
                text.AsSpan(start..end).CopyTo(rest);
                rest = rest[(end - start)..];
            }
        });
    }
}
