using System.Text.RegularExpressions;
using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>Replaces text in a file. Matching sees LF endings, whatever the file has.</summary>
internal static class Replacement
{
    /// <summary>
    /// Replaces every <paramref name="old"/> that is not part of a <paramref name="fresh"/>, so that a second run finds nothing
    /// to do.
    /// </summary>
    public static bool OfText(EditedFile file, string old, string fresh)
    {
        var text = LineEndings.ToLineFeeds(file.Text);
        var offsetsInFresh = Occurrences(fresh, old, step: 1);
        bool IsPartOfFresh(int at) => offsetsInFresh.Exists(offset => at >= offset && text.AsSpan(at - offset).StartsWith(fresh));
        var matches = Occurrences(text, old, old.Length).Where(at => !IsPartOfFresh(at));
        if (Apply(file, matches.Select(at => (at, old.Length, fresh))))
            return true;
        if (!text.Contains(fresh, StringComparison.Ordinal))
            throw Missing(file, $"no '{old}'");
        return false;
    }

    public static bool OfPattern(EditedFile file, Regex old, string fresh)
    {
        // The ending of the last line does not start another, for ^ and $ to match in.
        var text = LineEndings.ToLineFeeds(file.Text);
        var matches = Matches(old, text).Where(match => !(match.Index == text.Length && text.EndsWith('\n')));
        if (Apply(file, matches.Select(match => (match.Index, match.Length, match.Result(fresh)))))
            return true;

        // An earlier run has done the replacement if the file has its literal parts, with anything where it names a group.
        var literalParts = Regex
            .Split(fresh.Replace("$$", "\0"), @"\$(?:\d+|\{\w+\}|&)")
            .Select(part => Regex.Escape(part.Replace('\0', '$')));
        if (!Patterns.Parse(string.Join(".*", literalParts), default).IsMatch(text))
            throw Missing(file, $"no match for '{old}'");
        return false;
    }

    private static IEnumerable<Match> Matches(Regex pattern, string text)
    {
        for (var match = pattern.Match(text); match.Success; match = match.NextMatch())
            yield return match;
    }

    private static List<int> Occurrences(string text, string part, int step)
    {
        List<int> found = [];
        var at = text.IndexOf(part, StringComparison.Ordinal);
        while (at >= 0)
        {
            found.Add(at);
            at = text.IndexOf(part, at + step, StringComparison.Ordinal);
        }

        return found;
    }

    private static bool Apply(EditedFile file, IEnumerable<(int Start, int Length, string Text)> matches)
    {
        var text = file.Text;
        var result = new StringBuilder();
        var copiedTo = 0;
        var hasMatch = false;

        // Matches are offsets into the text with LF endings. This turns them, in rising order, into offsets in the file's text.
        var lineFeedOffset = 0;
        var fileOffset = 0;
        int OffsetInFile(int offset)
        {
            for (; lineFeedOffset < offset; lineFeedOffset++)
                fileOffset += text.AsSpan(fileOffset).StartsWith("\r\n") ? 2 : 1;
            return fileOffset;
        }

        foreach (var (start, length, fresh) in matches)
        {
            result.Append(text.AsSpan(copiedTo..OffsetInFile(start))).Append(LineEndings.To(file.Ending, fresh));
            copiedTo = OffsetInFile(start + length);
            hasMatch = true;
            if (result.Length > Limits.TextLength)
                throw Limits.TooLong($"'{file.Path}'");
        }

        if (hasMatch)
            file.Text = result.Append(text.AsSpan(copiedTo)).ToString();
        return hasMatch;
    }

    private static SprkException Missing(EditedFile file, string what) => new(Codes.MissingAnchor, $"'{file.Path}' has {what}");
}
