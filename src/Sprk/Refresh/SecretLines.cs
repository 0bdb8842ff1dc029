using Sprk.Files;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>Puts secrets back into kept copies, so that the lines that hold them do not look like the user's changes.</summary>
internal static class SecretLines
{
    /// <summary>
    /// Takes the secrets from the project's own file. Returns null if one is not found, or if the tool has changed its line.
    /// </summary>
    /// <param name="was">What was generated then, with stand-ins.</param>
    /// <param name="fresh">What is generated now, with the same stand-ins.</param>
    /// <param name="other">What is generated now, with other stand-ins.</param>
    /// <param name="ours">The project's file.</param>
    public static (string Was, string Fresh)? FromProject(string was, string fresh, string other, string ours)
    {
        var oldLines = Split(was);
        var freshLines = Split(fresh);
        var ourLines = Split(ours);

        // A line holds a secret if it changes when the stand-ins do.
        var secretLines = freshLines.Except(Split(other)).ToHashSet();
        Dictionary<string, string> realLines = [];
        foreach (var hunk in LineDiff.Of(oldLines, ourLines))
        {
            for (var at = hunk.OldStart; at < hunk.OldEnd; at++)
            {
                if (!secretLines.Contains(oldLines[at]))
                    continue;
                var candidates = ourLines[hunk.NewStart..hunk.NewEnd];
                var real = Counterpart(oldLines[at], candidates, at - hunk.OldStart, hunk.OldEnd - hunk.OldStart);
                if (real is not null)
                    realLines.TryAdd(oldLines[at], real);
            }
        }

        if (realLines.Count != secretLines.Count)
            return null;
        var changedByTool = oldLines.Except(freshLines);
        if (changedByTool.Any(line => line.Contains(StandIns.Mark, StringComparison.OrdinalIgnoreCase)))
            return null;

        string Filled(List<string> lines) => string.Join('\n', lines.Select(line => realLines.GetValueOrDefault(line, line)));
        return (Filled(oldLines), Filled(freshLines));
    }

    /// <summary>Takes the secrets from what the tool generates now when it is given them.</summary>
    /// <param name="was">What was generated then, with stand-ins.</param>
    /// <param name="fresh">What is generated now, with the same stand-ins.</param>
    /// <param name="real">What is generated now, with the secrets.</param>
    /// <param name="secrets">The secrets, by name.</param>
    public static string FromTool(string was, string fresh, string real, Dictionary<string, string> secrets)
    {
        var lines = Differing(Split(fresh), Split(real));

        // A filter may have changed a stand-in, so the words of those lines are paired too. The longest are replaced first.
        var separator = Patterns.Parse("""[\s"'<>]+""", default);
        var words = lines
            .SelectMany(pair => Differing([.. separator.Split(pair.Key)], [.. separator.Split(pair.Value)]))
            .Concat(secrets.Select(pair => KeyValuePair.Create(StandIns.For(pair.Key), pair.Value)))
            .Where(pair => pair.Key.Length >= StandIns.Mark.Length)
            .OrderByDescending(pair => pair.Key.Length)
            .ToList();

        string WithSecrets(string line)
        {
            if (lines.TryGetValue(line, out var realLine))
                return realLine;
            foreach (var (standIn, secret) in words)
                line = line.Replace(standIn, secret);
            return line;
        }

        return string.Join('\n', Split(was).Select(WithSecrets));
    }

    /// <summary>
    /// The project's lines that equal a kept line except at its stand-ins, each with the secrets found in their place.
    /// </summary>
    /// <param name="was">What was generated then, with stand-ins.</param>
    /// <param name="ours">The project's file.</param>
    public static IEnumerable<(string Kept, string Own, IEnumerable<string> Secrets)> Matching(string was, string ours)
    {
        var standIn = Patterns.Parse("(?i)" + StandIns.Pattern, default);
        var oldLines = Split(was);
        var ourLines = Split(ours);
        foreach (var hunk in LineDiff.Of(oldLines, ourLines))
        {
            foreach (var kept in oldLines[hunk.OldStart..hunk.OldEnd].Where(line => standIn.IsMatch(line)))
            {
                var fixedParts = standIn.Split(kept).Select(System.Text.RegularExpressions.Regex.Escape);
                var pattern = Patterns.Parse($"^{string.Join("(.*)", fixedParts)}$", default);
                if (ourLines[hunk.NewStart..hunk.NewEnd].FindAll(pattern.IsMatch) is [var only])
                    yield return (kept, only, pattern.Match(only).Groups.Values.Skip(1).Select(group => group.Value));
            }
        }
    }

    /// <summary>A kept copy with the secrets that the project's file has.</summary>
    public static string AsInProject(string was, string ours)
    {
        var lines = Matching(was, ours).DistinctBy(line => line.Kept).ToDictionary(line => line.Kept, line => line.Own);
        return string.Join('\n', Split(was).Select(line => lines.GetValueOrDefault(line, line)));
    }

    private static List<string> Split(string text) => [.. text.Split('\n')];

    /// <summary>Maps each item to the one at the same position in the other list, where the two differ.</summary>
    private static Dictionary<string, string> Differing(List<string> withStandIns, List<string> withSecrets)
    {
        if (withStandIns.Count != withSecrets.Count)
            return [];
        var differing = withStandIns.Zip(withSecrets).Where(pair => pair.First != pair.Second);
        return differing.DistinctBy(pair => pair.First).ToDictionary();
    }

    /// <summary>The project's version of a line that holds a stand-in, or null if that is not clear.</summary>
    private static string? Counterpart(string line, List<string> candidates, int position, int oldCount)
    {
        if (candidates.Count == oldCount)
            return candidates[position];

        // The user has added or removed lines next to it, so look for the only one with the same text before the secret.
        var standInAt = line.IndexOf(StandIns.Mark, StringComparison.OrdinalIgnoreCase);
        if (standInAt <= 0)
            return null;
        var matches = candidates.FindAll(candidate => candidate.StartsWith(line[..standInAt], StringComparison.Ordinal));
        return matches is [var only] ? only : null;
    }
}
