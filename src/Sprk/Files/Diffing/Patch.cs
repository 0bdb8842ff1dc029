using Sprk.Diagnostics;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>Writes changes as a patch that <c>git apply</c> accepts.</summary>
/// <param name="output">Where it goes.</param>
/// <param name="top">The folder that its paths start from.</param>
internal sealed class Patch(Stream output, string top)
{
    private const int Context = 3;
    private const int LargestReadWhole = 1 << 20;
    private const int LargeEdit = 16 << 20;

    public bool Colour { get; init; }

    /// <summary>Whether a person reads it, who needs no binary data and no UTF-16.</summary>
    public bool IsForPeople { get; init; }

    /// <summary>Whether it goes to a terminal, which the names and lines of files must not steer.</summary>
    public bool IsOnTerminal { get; init; }

    /// <summary>What to hide in the names and lines of files.</summary>
    public Secrets? Secrets { get; init; }

    public void Write(FileChange change)
    {
        // Git shows a file that becomes a link, or the reverse, as a removal and a creation. A link's mode starts 12, a file's 10.
        if (change is { Old: { } before, New: { } after } && before.GitMode[1] != after.GitMode[1])
        {
            Write(change with { New = null });
            Write(change with { Old = null });
            return;
        }

        var path = Hide(Paths.Relative(top, change.Path));
        var oldName = Quote("a/" + path);
        var newName = Quote("b/" + path);
        Line($"diff --git {oldName} {newName}", Tint.Bold);
        if (change.New is null)
            Line($"deleted file mode {change.Old!.GitMode}", Tint.Bold);
        else if (change.Old is null)
            Line($"new file mode {change.New.GitMode}", Tint.Bold);
        else if (change.Old.GitMode != change.New.GitMode)
            Line($"old mode {change.Old.GitMode}\nnew mode {change.New.GitMode}", Tint.Bold);

        // An edit leaves copies of its text behind, and the collector would take new memory sooner than free those.
        if (change is { Old.Content.Length: > LargeEdit, New.Content.Length: > LargeEdit })
            GC.Collect();

        // Binary data and other encodings would carry a secret past the mask.
        var decodes = IsForPeople || HasEncodedSecret(change.Old) || HasEncodedSecret(change.New);
        if (BytesOf(change.Old, decodes) is not { } oldBytes || BytesOf(change.New, decodes) is not { } freshBytes)
        {
            if (decodes)
                Line($"Binary file {Quote(path)}: {change.Old?.Content.Length ?? 0} -> {change.New?.Content.Length ?? 0} bytes");
            else
                BinaryPatch.Write(output, change);
            return;
        }

        if (oldBytes.Span.SequenceEqual(freshBytes.Span))
            return;
        var tab = path.Contains(' ') ? "\t" : "";
        Line($"--- {(change.Old is null ? "/dev/null" : oldName + tab)}", Tint.Bold);
        Line($"+++ {(change.New is null ? "/dev/null" : newName + tab)}", Tint.Bold);
        WriteDifference(new(oldBytes), new(freshBytes));
    }

    private static string Quote(string path)
    {
        var bytes = Encoding.Latin1.GetString(StrayBytes.Encode(path));
        var needsQuotes = bytes.AsSpan().ContainsAnyInRange('\0', '\x1F') || bytes.AsSpan().ContainsAny("\"\\\x7F");
        return needsQuotes ? $"\"{string.Concat(bytes.Select(Escaped))}\"" : bytes;
    }

    private static string Escaped(char c) =>
        c switch
        {
            '"' or '\\' => $"\\{c}",
            < ' ' or '\x7F' => $"\\{Convert.ToString(c, 8).PadLeft(3, '0')}",
            _ => $"{c}",
        };

    private static string Range(int start, int count) =>
        count switch
        {
            0 => $"{start},0",
            1 => $"{start + 1}",
            _ => $"{start + 1},{count}",
        };

    // A line here has one character for each byte. This decodes it as UTF-8, changes that text, and turns it back.
    private static string AsText(string line, Func<string, string> change) =>
        Encoding.Latin1.GetString(StrayBytes.Encode(change(StrayBytes.Decode(Encoding.Latin1.GetBytes(line)))));

    // The line feed is added so that a carriage return at the end counts as part of a line ending, and stays.
    private static string WithoutControls(string line) => ControlCharacters.Replace(line + "\n")[..^1];

    // Null for what is not shown as text.
    private static ReadOnlyMemory<byte>? BytesOf(FileSide? version, bool decodes)
    {
        if (version is null)
            return ReadOnlyMemory<byte>.Empty;
        if (
            version.Content.Length > Limits.TextLength
            || (version.Content.Length > LargestReadWhole && version.Content.Contains(0))
        )
            return null;
        var bytes = version.Content.ToBytes();
        var isText = TextForm.HasWideMark(bytes) || !bytes.AsSpan().Contains((byte)0);
        var shown = decodes && isText ? TextForm.ToUtf8(bytes) : bytes;
        if (shown.Span.Contains((byte)0))
            return null;
        return shown;
    }

    private bool HasEncodedSecret(FileSide? version)
    {
        if (Secrets is null || version is null || version.Content.Length > Limits.TextLength)
            return false;
        var bytes = version.Content.ToBytes();
        var isPlain = !bytes.AsSpan().Contains((byte)0) && System.Text.Unicode.Utf8.IsValid(bytes);
        return !isPlain && Secrets.In(TextForm.Decode(bytes, out _)).Count > 0;
    }

    private string Hide(string text) => Secrets?.Hide(text) ?? text;

    private void WriteDifference(ByteLines old, ByteLines fresh)
    {
        var isWhole = old.Count == 0 || fresh.Count == 0;
        var hunks = isWhole ? [new(0, old.Count, 0, fresh.Count)] : LineDiff.Of(old, fresh);
        var first = 0;
        while (first < hunks.Count)
        {
            // Hunks whose lines of context would touch go under one header.
            var last = first;
            while (last + 1 < hunks.Count && hunks[last + 1].OldStart - hunks[last].OldEnd <= 2 * Context)
                last++;
            WriteHunks(hunks[first..(last + 1)], old, fresh);
            first = last + 1;
        }
    }

    private void WriteHunks(List<Hunk> hunks, ByteLines old, ByteLines fresh)
    {
        var lead = Math.Min(Context, hunks[0].OldStart);
        var trail = Math.Min(Context, old.Count - hunks[^1].OldEnd);
        var oldStart = hunks[0].OldStart - lead;
        var newStart = hunks[0].NewStart - lead;
        var oldCount = hunks[^1].OldEnd + trail - oldStart;
        var newCount = hunks[^1].NewEnd + trail - newStart;
        Line($"@@ -{Range(oldStart, oldCount)} +{Range(newStart, newCount)} @@", Tint.Cyan);
        var at = oldStart;
        foreach (var hunk in hunks)
        {
            Lines(' ', old, at, hunk.OldStart, null);
            Lines('-', old, hunk.OldStart, hunk.OldEnd, Tint.Red);
            Lines('+', fresh, hunk.NewStart, hunk.NewEnd, Tint.Green);
            at = hunk.OldEnd;
        }

        Lines(' ', old, at, at + trail, null);
    }

    private void Lines(char sign, ByteLines lines, int start, int end, Tint? tint)
    {
        var isVerbatim = !IsForPeople && !IsOnTerminal && !Colour && Secrets is null;
        for (var i = start; i < end; i++)
        {
            var line = lines[i].Bytes.Span;
            var content = line.TrimEnd((byte)'\n');
            if (isVerbatim)
            {
                output.WriteByte((byte)sign);
                output.Write(content);
                output.WriteByte((byte)'\n');
            }
            else
            {
                // Latin-1 makes each byte one character, so any encoding passes through as it is.
                var text = Encoding.Latin1.GetString(content);
                Line(sign + (Secrets is null ? text : AsText(text, Hide)), tint);
            }

            if (content.Length == line.Length)
                Line(@"\ No newline at end of file");
        }
    }

    private void Line(string line, Tint? tint = null)
    {
        if (IsForPeople)
            line = line.Replace("\e", "^[");
        if (IsOnTerminal)
            line = AsText(line, WithoutControls);
        output.Write(Encoding.Latin1.GetBytes(tint?.Paint(line, Colour) ?? line));
        output.WriteByte((byte)'\n');
    }
}
