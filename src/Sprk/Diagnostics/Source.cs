namespace Sprk.Diagnostics;

/// <summary>
/// A text that faults can point into. <paramref name="path"/> is a full path, or a label for text that has no file.
/// </summary>
internal sealed class Source(string path, string text)
{
    private List<int>? lineStarts;

    public string Path { get; } = path;

    public string Text { get; } = text;

    public bool IsFile => System.IO.Path.IsPathRooted(Path);

    /// <summary>The line, from 1, that holds an offset, and where that line starts.</summary>
    public (int Line, int Start) LineOf(int offset)
    {
        var starts = lineStarts ??= FindLineStarts();
        var found = starts.BinarySearch(offset);
        var index = found >= 0 ? found : ~found - 1;
        return (index + 1, starts[index]);
    }

    private List<int> FindLineStarts()
    {
        List<int> starts = [0];
        for (var i = 0; i < Text.Length; i++)
        {
            var isLoneReturn = Text[i] == '\r' && (i + 1 == Text.Length || Text[i + 1] != '\n');
            if (Text[i] == '\n' || isLoneReturn)
                starts.Add(i + 1);
        }

        return starts;
    }
}
