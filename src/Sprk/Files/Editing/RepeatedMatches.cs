using System.Text.RegularExpressions;
using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>
/// Finds the matches of a pattern that are what an earlier run made of it, where the replacement adds to the match.
/// </summary>
/// <param name="pattern">The pattern.</param>
/// <param name="replacement">Its replacement, which may name groups.</param>
/// <param name="text">The text that is searched.</param>
/// <param name="path">Its file.</param>
internal sealed class RepeatedMatches(Regex pattern, string replacement, string text, string path)
{
    private (Regex Shape, List<string> Groups)? results;

    private static Regex Reference => field ??= Patterns.Parse(@"\$(?:(\$)|(\d+)|\{(\w+)\}|(&))", default);

    // Matches a result of the replacement, with a group for each group that it names.
    private (Regex Shape, List<string> Groups) Results => results ??= ReadReplacement();

    /// <summary>The splices for the matches that are still to be replaced. No match is kept, since each takes much room.</summary>
    public List<Splice> Without(IEnumerable<Match> matches)
    {
        List<Splice> splices = [];
        List<(int Start, int End)> done = [];
        var resultsLength = 0L;
        foreach (var match in matches)
        {
            var result = match.Result(replacement);
            if (ResultAround(match, result) is { } around)
            {
                done.Add(around);
                continue;
            }

            splices.Add(new(match.Index, match.Index + match.Length, result));
            resultsLength += result.Length;
            if (resultsLength > Limits.TextLength)
                throw Limits.TooLong($"'{path}'");
        }

        var next = 0;
        bool IsDone(Splice splice)
        {
            // What the replacement added may match the pattern too.
            while (next < done.Count && done[next].End < splice.End)
                next++;
            return next < done.Count && splice.Start >= done[next].Start;
        }

        return done.Count == 0 ? splices : [.. splices.Where(splice => !IsDone(splice))];
    }

    private static bool IsSubsequence(string part, string whole)
    {
        var at = 0;
        foreach (var character in whole)
        {
            if (at < part.Length && part[at] == character)
                at++;
        }

        return at == part.Length;
    }

    private (int Start, int End)? ResultAround(Match match, string result)
    {
        if (result.Length <= match.Length || !IsSubsequence(match.Value, result))
            return null;

        // The addition lies outside the match, as for "(foo)" and "$1 bar".
        for (var offset = 0; offset + match.Length <= result.Length && offset <= match.Index; offset++)
        {
            var start = match.Index - offset;
            if (result.AsSpan(offset).StartsWith(match.ValueSpan) && text.AsSpan(start).StartsWith(result))
                return (start, start + result.Length);
        }

        return IsItselfAResult(match) ? (match.Index, match.Index + match.Length) : null;
    }

    // A group has taken in the addition, as for "(list=.*);" and "$1 b;". Work back to the text before, and try it.
    private bool IsItselfAResult(Match match)
    {
        var (shape, groups) = Results;
        var parts = shape.Match(match.Value);
        if (groups.Count == 0 || !parts.Success)
            return false;
        var before = match.Value;
        var changedFrom = int.MaxValue;
        var named = groups.Select((name, at) => (Now: match.Groups[name], Then: parts.Groups[at + 1].Value));
        foreach (var (now, then) in named.Where(group => group.Now.Success).OrderByDescending(group => group.Now.Index))
        {
            var start = now.Index - match.Index;
            if (start < 0 || start + now.Length > Math.Min(changedFrom, match.Length))
                continue;
            before = before[..start] + then + before[(start + now.Length)..];
            changedFrom = start;
        }

        var lineStart = text.AsSpan(0, match.Index).LastIndexOf('\n') + 1;
        var rest = text.AsSpan(match.Index + match.Length);
        var restOfLine = rest.Contains('\n') ? rest[..(rest.IndexOf('\n') + 1)] : rest;
        var earlier = pattern.Match(
            string.Concat(text.AsSpan(lineStart..match.Index), before, restOfLine),
            match.Index - lineStart
        );
        return earlier.Success && earlier.Value == before && earlier.Result(replacement) == match.Value;
    }

    private (Regex, List<string>) ReadReplacement()
    {
        var shape = new StringBuilder(@"\A");
        List<string> groups = [];
        var copiedTo = 0;
        foreach (Match reference in Reference.Matches(replacement))
        {
            shape.Append(Regex.Escape(replacement[copiedTo..reference.Index]));
            copiedTo = reference.Index + reference.Length;
            var isDollar = reference.Groups[1].Success;
            shape.Append(isDollar ? @"\$" : @"([\s\S]*)");
            if (!isDollar)
                groups.Add(reference.Groups[4].Success ? "0" : reference.Groups[2].Value + reference.Groups[3].Value);
        }

        shape.Append(Regex.Escape(replacement[copiedTo..])).Append(@"\z");
        return (Patterns.Parse(shape.ToString(), default), groups);
    }
}
