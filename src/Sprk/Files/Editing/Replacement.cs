using System.Text.RegularExpressions;
using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>Replaces text in a file. Matching sees LF endings, whatever the file has.</summary>
internal static class Replacement
{
    // An index takes as long to make as some dozens of searches, and several times the text's memory.
    private const int SearchesBeforeIndex = 32;
    private const int LongestIndexed = 4 << 20;

    /// <summary>
    /// Replaces every <paramref name="old"/> that is not part of a <paramref name="fresh"/>, so that a second run finds nothing
    /// to do.
    /// </summary>
    public static bool OfText(EditedFile file, string old, string fresh, bool again)
    {
        if (!again && TryByIndex(file, old, fresh) is { } hasChanged)
            return hasChanged;
        file.Searches++;
        var text = LineEndings.ToLineFeeds(file.Text);
        var matches = again ? Occurrences(text, old, old.Length) : OutsideFresh(text, old, fresh);
        if (Apply(file, matches.Select(at => new Splice(at, at + old.Length, fresh))))
            return true;
        if (!text.Contains(fresh, StringComparison.Ordinal))
            throw Missing(file, $"no '{old}'");
        return false;
    }

    public static bool OfPattern(EditedFile file, Regex old, string fresh, bool again)
    {
        if (TryByIndex(file, old, fresh, again) is { } hasChanged)
            return hasChanged;
        file.Searches++;
        var text = LineEndings.ToLineFeeds(file.Text);
        if (Apply(file, SplicesOf(old, fresh, again, text, file.Path)))
            return true;
        if (!Matches(old, text).Any() && !PatternOfResult(fresh).IsMatch(text))
            throw Missing(file, $"no match for '{old}'");
        return false;
    }

    private static IEnumerable<Splice> SplicesOf(Regex old, string fresh, bool again, string text, string path) =>
        again
            ? Matches(old, text).Select(match => new Splice(match.Index, match.Index + match.Length, match.Result(fresh)))
            : new RepeatedMatches(old, fresh, text, path).Without(Matches(old, text));

    // An earlier run has done the replacement if the file has its literal parts, with anything where it names a group.
    private static Regex PatternOfResult(string fresh)
    {
        var literalParts = Regex
            .Split(fresh.Replace("$$", "\0"), @"\$(?:\d+|\{\w+\}|&)")
            .Select(part => Regex.Escape(part.Replace('\0', '$')));
        return Patterns.Parse(string.Join(".*", literalParts), default);
    }

    private static List<int> OutsideFresh(string text, string old, string fresh)
    {
        var offsetsInFresh = Occurrences(fresh, old, step: 1);
        bool IsPartOfFresh(int at) => offsetsInFresh.Exists(offset => at >= offset && text.AsSpan(at - offset).StartsWith(fresh));
        return Occurrences(text, old, old.Length).FindAll(at => !IsPartOfFresh(at));
    }

    // Returns null where the whole text must be searched.
    private static bool? TryByIndex(EditedFile file, string old, string fresh)
    {
        var isWithinLines = !old.Contains('\n') && !(fresh.Contains('\n') && fresh.Contains(old, StringComparison.Ordinal));
        if (!IsWorthAnIndex(file) || !isWithinLines)
            return null;
        var written = LineEndings.To(file.Ending, fresh);
        string Replaced(string line)
        {
            foreach (var at in Enumerable.Reverse(OutsideFresh(line, old, fresh)))
                line = string.Concat(line.AsSpan(0, at), written, line.AsSpan(at + old.Length));
            return line;
        }

        if (ChangeLines(file, old, Replaced))
            return true;
        return !fresh.Contains('\n') && ((IndexedLines)file.Parsed!).With(fresh).Any() ? false : null;
    }

    private static bool? TryByIndex(EditedFile file, Regex old, string fresh, bool again)
    {
        // These substitutions stand for the text around a match, or for all of it.
        var takesOtherLines = fresh.Contains("$`") || fresh.Contains("$'") || fresh.Contains("$_");
        var staysInLine = !takesOtherLines && !fresh.AsSpan().ContainsAny('\r', '\n');
        if (!IsWorthAnIndex(file) || !staysInLine || LinePattern.TextInEveryMatch(old.ToString()) is not { } part)
            return null;
        string Replaced(string line) =>
            Spliced(file, line, SplicesOf(old, fresh, again, LineEndings.ToLineFeeds(line), file.Path)) ?? line;
        if (ChangeLines(file, part, Replaced))
            return true;
        bool IsInSomeLine(Regex pattern) =>
            LinePattern.TextInEveryMatch(pattern.ToString()) is { } text
            && ((IndexedLines)file.Parsed!).With(text).Any(line => pattern.IsMatch(LineEndings.ToLineFeeds(line)));
        return IsInSomeLine(old) || IsInSomeLine(PatternOfResult(fresh)) ? false : null;
    }

    private static bool IsWorthAnIndex(EditedFile file) =>
        file.Parsed is IndexedLines || (file.Searches >= SearchesBeforeIndex && file.Length <= LongestIndexed);

    private static bool ChangeLines(EditedFile file, string part, Func<string, string> change) =>
        file.EditAs((source, _) => new IndexedLines(source.Text), lines => lines.Change(part, change));

    // The ending of the last line does not start another, for ^ and $ to match in.
    private static IEnumerable<Match> Matches(Regex pattern, string text)
    {
        for (var match = pattern.Match(text); match.Success; match = match.NextMatch())
        {
            if (match.Index < text.Length || !text.EndsWith('\n'))
                yield return match;
        }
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

    private static bool Apply(EditedFile file, IEnumerable<Splice> matches)
    {
        if (Spliced(file, file.Text, matches) is not { } changed)
            return false;
        file.Text = changed;
        return true;
    }

    // A part of a file or all of it, with its matches replaced; null if it has none.
    private static string? Spliced(EditedFile file, string text, IEnumerable<Splice> matches)
    {
        List<Splice> splices = new(matches.TryGetNonEnumeratedCount(out var count) ? count : 0);
        long newLength = text.Length;

        // Matches are offsets into the text with LF endings. This turns them, in rising order, into offsets in the file's text.
        var lineFeedOffset = 0;
        var fileOffset = 0;
        var hasReturns = text.Contains('\r');
        int OffsetInFile(int offset)
        {
            if (!hasReturns)
                return offset;
            for (; lineFeedOffset < offset; lineFeedOffset++)
                fileOffset += text.AsSpan(fileOffset).StartsWith("\r\n") ? 2 : 1;
            return fileOffset;
        }

        foreach (var (start, end, fresh) in matches)
        {
            var splice = new Splice(OffsetInFile(start), OffsetInFile(end), LineEndings.To(file.Ending, fresh));
            splices.Add(splice);
            newLength += splice.Growth;
            var lengthSoFar = newLength - (text.Length - splice.End);
            if (lengthSoFar > Limits.TextLength)
                throw Limits.TooLong($"'{file.Path}'");
        }

        return splices.Count > 0 ? Splice.Apply(text, splices) : null;
    }

    private static SprkException Missing(EditedFile file, string what) => new(Codes.MissingAnchor, $"'{file.Path}' has {what}");
}
