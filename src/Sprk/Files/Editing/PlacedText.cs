using Sprk.Text;

namespace Sprk.Files;

/// <summary>Text that an edit leaves in a file, and that a later version of the edit can find there again.</summary>
/// <param name="Where">What tells the edit's place from others: its anchor, or the text that it replaces.</param>
/// <param name="Text">The text, with LF endings.</param>
/// <param name="IsLines">Whether it is whole lines, which the file may have with other indentation.</param>
internal sealed record PlacedText(string Where, string Text, bool IsLines)
{
    public int CountIn(string text) =>
        IsLines ? new LineIndex(text).Count(Text) : LineEndings.ToLineFeeds(text).AsSpan().Count(Text);

    /// <summary>Puts other text, or none, in its place. The file must have it.</summary>
    public void Swap(EditedFile file, string fresh)
    {
        if (!IsLines)
        {
            file.Text = file.Text.Replace(LineEndings.To(file.Ending, Text), LineEndings.To(file.Ending, fresh));
            return;
        }

        List<string> lines = LineEndings.SplitKeeping(file.Ending == "\r" ? LineEndings.ToLineFeeds(file.Text) : file.Text);
        var own = LineEndings.Split(Text);
        bool StartsAt(int at) => own.Index().All(line => lines[at + line.Index].Trim() == line.Item.Trim());
        var start = Enumerable.Range(0, lines.Count - own.Length + 1).First(StartsAt);

        // The new lines get the indentation that the file has added to the old ones.
        var firstWithText = Math.Max(Array.FindIndex(own, line => !string.IsNullOrWhiteSpace(line)), 0);
        var indentInFile = Indentation.Of(lines[start + firstWithText]);
        var ownIndent = Indentation.Of(own[firstWithText]);
        var indent = indentInFile[..Math.Max(indentInFile.Length - ownIndent.Length, 0)].ToString();
        lines.RemoveRange(start, own.Length);
        lines.InsertRange(start, LineEndings.Split(fresh).Select(line => (line.Length == 0 ? "" : indent + line) + file.Ending));
        file.Text = file.Ending == "\r" ? string.Concat(lines).Replace('\n', '\r') : string.Concat(lines);
    }
}
