using System.Text.RegularExpressions;
using Sprk.Files;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>A line as fixed parts, with a value between each two that differs from run to run.</summary>
internal sealed class LineShape
{
    // Less than this between two values is taken for part of one, as the dashes of an id are.
    private const int ShortestFixedPart = 4;
    private const int LongestContext = 12;

    private readonly List<string> fixedParts = [];

    public LineShape(string line, List<string> otherForms)
    {
        var tokens = TokensOf(line);
        var changes = ChangingTokens(tokens, otherForms);
        var pending = "";
        foreach (var (token, isChanging) in tokens.Zip(changes))
        {
            if (!isChanging)
            {
                pending += token;
                continue;
            }

            if (Values.Count > 0 && pending.Length < ShortestFixedPart)
            {
                Values[^1] += pending + token;
            }
            else
            {
                fixedParts.Add(pending);
                Values.Add(token);
            }

            pending = "";
        }

        fixedParts.Add(pending);
    }

    /// <summary>Today's values.</summary>
    public List<string> Values { get; } = [];

    private static Regex Token => field ??= Patterns.Parse(@"[\p{L}\p{N}]+|[\s\S]", default);

    private Regex Whole => field ??= Patterns.Parse($@"\A{string.Join("(.+?)", fixedParts.Select(Regex.Escape))}\z", default);

    /// <summary>The values of a line that has this shape, or null if it has another.</summary>
    public List<string>? ValuesIn(string line)
    {
        var match = Whole.Match(line);
        List<string> found = [.. match.Groups.Values.Skip(1).Select(group => group.Value)];
        return match.Success && found.Zip(Values).All(pair => CouldBe(pair.First, pair.Second)) ? found : null;
    }

    /// <summary>For each value, the one that another line has after the same few characters, or null.</summary>
    public IEnumerable<string?> ValuesNear(string line)
    {
        for (var i = 0; i < Values.Count; i++)
        {
            var before = fixedParts[i][Math.Max(fixedParts[i].Length - LongestContext, 0)..];
            var at = before.Trim().Length == 0 ? -1 : line.IndexOf(before, StringComparison.Ordinal);
            var rest = at < 0 ? "" : line[(at + before.Length)..];
            var value = string.Concat(TokensOf(rest).Take(TokensOf(Values[i]).Count));
            yield return value.Length > 0 && CouldBe(value, Values[i]) ? value : null;
        }
    }

    public string Filled(Func<string, string> valueFor) =>
        string.Concat(fixedParts.Zip(Values, (before, value) => before + valueFor(value))) + fixedParts[^1];

    private static List<string> TokensOf(string line) => [.. Token.Matches(line).Select(match => match.Value)];

    private static bool[] ChangingTokens(List<string> tokens, List<string> otherForms)
    {
        var changes = new bool[tokens.Count];
        foreach (var hunk in otherForms.SelectMany(other => LineDiff.Of(tokens, TokensOf(other))))
        {
            // If the other form only adds tokens, the one before them counts as changing.
            var onlyAdds = hunk.OldStart == hunk.OldEnd;
            var start = onlyAdds ? Math.Max(hunk.OldStart - 1, 0) : hunk.OldStart;
            var end = onlyAdds ? Math.Min(start + 1, tokens.Count) : hunk.OldEnd;
            changes.AsSpan(start..end).Fill(true);
        }

        return changes;
    }

    // Without this, a value at the end of a line would take in whatever the tool has since removed after it.
    private static bool CouldBe(string earlier, string today) => !earlier.Contains(' ') || today.Contains(' ');
}
