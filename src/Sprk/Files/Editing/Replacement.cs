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
        var inside = Occurrences(fresh, old, step: 1);
        var matches = Occurrences(text, old, old.Length)
            .Where(at => !inside.Exists(skip => at >= skip && text.AsSpan(at - skip).StartsWith(fresh)));
        return Apply(file, matches.Select(at => (at, old.Length, fresh)))
            || (text.Contains(fresh, StringComparison.Ordinal) ? false : throw Missing(file, $"no '{old}'"));
    }

    public static bool OfPattern(EditedFile file, Regex old, string fresh)
    {
        // The ending of the last line does not start another, for ^ and $ to match in.
        var text = LineEndings.ToLineFeeds(file.Text);
        var matches = Matches(old, text).Where(match => !(match.Index == text.Length && text.EndsWith('\n')));
        if (Apply(file, matches.Select(match => (match.Index, match.Length, match.Result(fresh)))))
            return true;
        var known = Regex
            .Split(fresh.Replace("$$", "\0"), @"\$(?:\d+|\{\w+\}|&)")
            .Select(part => Regex.Escape(part.Replace('\0', '$')));
        return Patterns.Parse(string.Join(".*", known), default).IsMatch(text)
            ? false
            : throw Missing(file, $"no match for '{old}'");
    }

    private static IEnumerable<Match> Matches(Regex pattern, string text)
    {
        for (var match = pattern.Match(text); match.Success; match = match.NextMatch())
            yield return match;
    }

    private static List<int> Occurrences(string text, string part, int step)
    {
        List<int> found = [];
        for (var at = 0; (at = text.IndexOf(part, at, StringComparison.Ordinal)) >= 0; at += step)
            found.Add(at);
        return found;
    }

    private static bool Apply(EditedFile file, IEnumerable<(int Start, int Length, string Text)> matches)
    {
        var text = file.Text;
        var result = new StringBuilder();
        var (at, seen, kept, any) = (0, 0, 0, false);
        int Reach(int offset)
        {
            for (; seen < offset; seen++)
                at += text.AsSpan(at).StartsWith("\r\n") ? 2 : 1;
            return at;
        }

        foreach (var (start, length, fresh) in matches)
        {
            result.Append(text.AsSpan(kept..Reach(start))).Append(LineEndings.To(file.Ending, fresh));
            (kept, any) = (Reach(start + length), true);
            if (result.Length > Limits.TextLength)
                throw Limits.TooLong($"'{file.Path}'");
        }

        if (any)
            file.Text = result.Append(text.AsSpan(kept)).ToString();
        return any;
    }

    private static SprkException Missing(EditedFile file, string what) => new(Codes.MissingAnchor, $"'{file.Path}' has {what}");
}
