using Sprk.Files;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>Puts secrets back into kept copies, so that the lines that hold them do not look like the user's changes.</summary>
internal static class SecretLines
{
    /// <summary>
    /// Takes them from the project's own file, which will do if the tool has changed no line that holds one; else returns null.
    /// </summary>
    /// <param name="was">What was generated then, with stand-ins.</param>
    /// <param name="fresh">What is generated now, with the same stand-ins.</param>
    /// <param name="other">What is generated now, with other stand-ins.</param>
    /// <param name="ours">The project's file.</param>
    public static (string Was, string Fresh)? FromProject(string was, string fresh, string other, string ours)
    {
        var (old, now, own) = (Split(was), Split(fresh), Split(ours));
        var secret = now.Except(Split(other)).ToHashSet();
        Dictionary<string, string> real = [];
        foreach (var hunk in LineDiff.Of(old, own))
        {
            for (var at = hunk.OldStart; at < hunk.OldEnd; at++)
            {
                if (
                    secret.Contains(old[at])
                    && Counterpart(old[at], own[hunk.NewStart..hunk.NewEnd], at - hunk.OldStart, hunk.OldEnd - hunk.OldStart)
                        is { } line
                )
                    real.TryAdd(old[at], line);
            }
        }

        string Filled(List<string> lines) => string.Join('\n', lines.Select(line => real.GetValueOrDefault(line, line)));
        return
            real.Count == secret.Count
            && !old.Except(now).Any(line => line.Contains(Generation.StandInMark, StringComparison.OrdinalIgnoreCase))
            ? (Filled(old), Filled(now))
            : null;
    }

    /// <summary>Takes them from what is generated now with the real secrets.</summary>
    /// <param name="was">What was generated then, with stand-ins.</param>
    /// <param name="fresh">What is generated now, with the same stand-ins.</param>
    /// <param name="real">What is generated now, with the secrets.</param>
    /// <param name="secrets">The secrets, by name.</param>
    public static string FromTool(string was, string fresh, string real, Dictionary<string, string> secrets)
    {
        var lines = Differing(Split(fresh), Split(real));

        // A word that a filter made of a stand-in gives way to the word that it makes of the secret.
        var separator = Patterns.Parse("""[\s"'<>]+""", default);
        var words = lines
            .SelectMany(pair => Differing([.. separator.Split(pair.Key)], [.. separator.Split(pair.Value)]))
            .Concat(secrets.Select(pair => KeyValuePair.Create(Generation.StandIn(pair.Key), pair.Value)))
            .Where(pair => pair.Key.Length >= Generation.StandInMark.Length)
            .OrderByDescending(pair => pair.Key.Length)
            .ToList();
        return string.Join(
            '\n',
            Split(was)
                .Select(line =>
                    lines.GetValueOrDefault(line) ?? words.Aggregate(line, (shown, pair) => shown.Replace(pair.Key, pair.Value))
                )
        );
    }

    /// <summary>
    /// The project's lines that differ from a kept copy's only where that has a stand-in, each with what it has there.
    /// </summary>
    /// <param name="was">What was generated then, with stand-ins.</param>
    /// <param name="ours">The project's file.</param>
    public static IEnumerable<(string Kept, string Own, IEnumerable<string> Secrets)> Matching(string was, string ours)
    {
        var standIn = Patterns.Parse($@"(?i){Generation.StandInMark}[\p{{L}}\p{{N}}]*", default);
        var (old, own) = (Split(was), Split(ours));
        foreach (var hunk in LineDiff.Of(old, own))
        {
            foreach (var kept in old[hunk.OldStart..hunk.OldEnd].Where(line => standIn.IsMatch(line)))
            {
                var shape = Patterns.Parse(
                    $"^{string.Join("(.*)", standIn.Split(kept).Select(System.Text.RegularExpressions.Regex.Escape))}$",
                    default
                );
                if (own[hunk.NewStart..hunk.NewEnd].FindAll(shape.IsMatch) is [var line])
                    yield return (kept, line, shape.Match(line).Groups.Values.Skip(1).Select(group => group.Value));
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

    private static Dictionary<string, string> Differing(List<string> hidden, List<string> shown) =>
        hidden.Count == shown.Count
            ? hidden.Zip(shown).Where(pair => pair.First != pair.Second).DistinctBy(pair => pair.First).ToDictionary()
            : [];

    // The line in its position, or if the user has added or removed lines next to it, the only one that starts as it does.
    private static string? Counterpart(string line, List<string> candidates, int position, int count) =>
        candidates.Count == count ? candidates[position]
        : line.IndexOf(Generation.StandInMark, StringComparison.OrdinalIgnoreCase) is > 0 and var end
        && candidates.FindAll(candidate => candidate.StartsWith(line[..end], StringComparison.Ordinal)) is [var only]
            ? only
        : null;
}
