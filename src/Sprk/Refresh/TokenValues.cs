using System.Text.RegularExpressions;
using Sprk.Files;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>Finds what one text has where another, much like it, has certain tokens.</summary>
internal static class TokenValues
{
    /// <summary>
    /// The values in the lines of <paramref name="filled"/> that equal a line of the pattern except at its tokens.
    /// </summary>
    public static List<(string Token, string Value)> In(string pattern, List<string> tokens, string filled)
    {
        List<(string Token, string Value)> found = [];
        var present = tokens.Where(pattern.Contains).OrderByDescending(token => token.Length).Select(AsPattern).ToList();
        if (present.Count == 0)
            return found;
        var anyToken = Patterns.Parse(string.Join('|', present), default);
        string ShapeOf(string line) => $@"\A{string.Join("(.+)", anyToken.Split(line).Select(Regex.Escape))}\z";
        List<string> lines = [.. pattern.Split('\n')];
        List<string> filledLines = [.. filled.Split('\n')];
        foreach (var hunk in LineDiff.Of(lines, filledLines))
        {
            foreach (var alike in lines[hunk.OldStart..hunk.OldEnd].Where(line => anyToken.IsMatch(line)).GroupBy(ShapeOf))
            {
                var shape = Patterns.Parse(alike.Key, default);
                var candidates = filledLines[hunk.NewStart..hunk.NewEnd].FindAll(shape.IsMatch);
                if (candidates.Count != alike.Count())
                    continue;
                foreach (var (line, candidate) in alike.Zip(candidates))
                {
                    var values = shape.Match(candidate).Groups.Values.Skip(1).Select(group => group.Value);
                    found.AddRange(anyToken.Matches(line).Select(match => match.Value).Zip(values));
                }
            }
        }

        return found;
    }

    // A number is not a token where it is only a part of a longer one.
    private static string AsPattern(string token) => token.All(char.IsAsciiDigit) ? $@"(?<!\d){token}(?!\d)" : Regex.Escape(token);
}
