namespace GitTimes;

/// <summary>A file or link with one content, in the index or a commit.</summary>
/// <param name="Path">From the top of the work tree, quoted as git quotes it, so that any name is ASCII on one line.</param>
/// <param name="Blob">The id of its content.</param>
internal readonly record struct Entry(string Path, string Blob)
{
    private const string Letters = "abtnvfr";

    /// <summary>The bytes that the file system knows it by.</summary>
    public byte[] Unquoted()
    {
        var text = Path is ['"', .., '"'] ? Path.AsSpan(1..^1) : Path;
        var bytes = new List<byte>(text.Length);
        while (!text.IsEmpty)
        {
            var (value, length) = text switch
            {
                ['\\', >= '0' and <= '3', ..] => (Convert.ToInt32(text[1..4].ToString(), 8), 4),
                ['\\', var letter, ..] => (Letters.Contains(letter) ? '\a' + Letters.IndexOf(letter) : letter, 2),
                _ => (text[0], 1),
            };
            bytes.Add((byte)value);
            text = text[length..];
        }

        return [.. bytes];
    }
}
