using System.Text.RegularExpressions;

namespace Sprk.Tests.Manual;

/// <summary>A command of a console fence, as its <c>$</c> and <c>&gt;</c> lines, and the output shown under it.</summary>
internal sealed record Exchange(string[] Typed, string[] Shown)
{
    private const string Gap = "...";

    public string Command => string.Join('\n', Typed.Select(line => line[2..]));

    public string Text => string.Concat(Typed.Concat(Shown).Select(line => line + "\n"));

    public static List<Exchange> ReadAll(string transcript)
    {
        Assert.StartsWith("$ ", transcript, StringComparison.Ordinal);
        List<Exchange> exchanges = [];
        foreach (var part in ("\n" + transcript).Split("\n$ ").Skip(1))
        {
            var lines = ("$ " + part).TrimEnd('\n').Split('\n');
            var typed = 1 + lines.Skip(1).TakeWhile(line => line.StartsWith("> ", StringComparison.Ordinal)).Count();
            exchanges.Add(new(lines[..typed], lines[typed..]));
        }

        return exchanges;
    }

    /// <summary>A line of three dots stands for any number of lines, and three dots within a line for any text.</summary>
    public bool Shows(string[] output)
    {
        var pattern = string.Concat(Shown.Select(line => line == Gap ? @"(?:.*\n)*?" : PatternOf(line) + @"\n"));
        return Regex.IsMatch(string.Concat(output.Select(line => line + "\n")), $@"\A{pattern}\z");
    }

    /// <summary>The same command with this output. A line that leaves something out stays, if it still fits.</summary>
    public Exchange With(string[] output)
    {
        var shortened = Shown.Where(line => line != Gap && line.Contains(Gap, StringComparison.Ordinal)).ToList();
        string AsShown(string real) => shortened.Find(line => Regex.IsMatch(real, $"^{PatternOf(line)}$")) ?? real;
        return new(Typed, [.. output.Select(AsShown)]);
    }

    private static string PatternOf(string line) => string.Join(".*", line.TrimEnd().Split(Gap).Select(Regex.Escape));
}
