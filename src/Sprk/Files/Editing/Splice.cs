namespace Sprk.Files;

/// <summary>A stretch of a text, and what takes its place.</summary>
internal readonly record struct Splice(int Start, int End, string Text)
{
    /// <summary>How much longer it makes the text.</summary>
    public int Growth => Text.Length - (End - Start);

    /// <summary>The text with splices that are in its order. It is written in one piece: a builder would hold it twice.</summary>
    public static string Apply(string text, List<Splice> splices) =>
        string.Create(text.Length + splices.Sum(splice => splice.Growth), splices, (rest, all) =>
        {
            var copiedTo = 0;
            foreach (var (start, end, fresh) in all)
            {
                text.AsSpan(copiedTo..start).CopyTo(rest);
                fresh.CopyTo(rest[(start - copiedTo)..]);
                rest = rest[(start - copiedTo + fresh.Length)..];
                copiedTo = end;
            }

            text.AsSpan(copiedTo).CopyTo(rest);
        });
}
