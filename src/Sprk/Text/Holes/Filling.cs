using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>The result of a text while it is being filled.</summary>
internal sealed class Filling(HoleText text, Names names, Func<string, string>? shape)
{
    private readonly List<string> parts = new(text.Pieces.Count);
    private List<int>? alignments;
    private int length;

    /// <summary>If set, it takes the values, and the text gets only their marks.</summary>
    public List<HeldValue>? Held { get; init; }

    public void Hold(object? value, SourceRange place)
    {
        Held!.Add(new(value, place));
        Add(HeldValue.Mark.ToString());
    }

    public void AddPiece(int index)
    {
        if (text.Pieces[index] is { Kind: PieceKind.Variable, Name: "ALIGN", Key: null })
        {
            alignments ??= [];
            alignments.Add(length);
        }
        else
        {
            Add(TextOf(index));
        }
    }

    public string TextOf(int index) =>
        text.Pieces[index] is { Kind: PieceKind.Variable } piece && names.Variable(piece, text) is { } value
            ? Shape(value)
            : text.Pieces[index].Text;

    public void AddValue(string value) => Add(Shape(value));

    public string Finish() => alignments is null ? string.Concat(parts) : Align(string.Concat(parts), alignments);

    // The first marks of all lines share a column, then the second ones, and so on.
    private string Align(string filled, List<int> marks)
    {
        List<List<string>> rows =
        [
            [],
        ];
        var from = 0;
        foreach (var mark in marks.Append(filled.Length))
        {
            var lines = filled[from..mark].Split('\n');
            rows[^1].Add(lines[0]);
            rows.AddRange(lines.Skip(1).Select(line => new List<string> { line }));
            from = mark;
        }

        // A row is a line cut at its marks. Each round pads the first cell of every row that has two, and joins it to the second.
        var marked = rows.FindAll(row => row.Count > 1);
        while (marked.Count > 0)
        {
            var column = marked.Max(row => Cells.Width(row[0])) + 1;
            if ((long)marked.Count * column > Limits.TextLength)
                throw Limits.TooLong("the filled text", text.Place);
            foreach (var row in marked)
            {
                row[1] = row[0] + new string(' ', column - Cells.Width(row[0])) + row[1];
                row.RemoveAt(0);
            }

            marked.RemoveAll(row => row.Count == 1);
        }

        return string.Join('\n', rows.Select(row => row[0]));
    }

    private string Shape(string value) => shape is null ? value : shape(value);

    private void Add(string part)
    {
        if (part.Length > Limits.TextLength - length)
            throw Limits.TooLong("the filled text", text.Place);
        parts.Add(part);
        length += part.Length;
    }
}
