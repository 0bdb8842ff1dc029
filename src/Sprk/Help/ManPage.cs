using Sprk.Arguments;

namespace Sprk.Help;

/// <summary>
/// A page as a man page. Its summary and usage lines move to the sections where readers look for them; the rest keeps its
/// order.
/// </summary>
/// <param name="Command">The command's name.</param>
/// <param name="Version">Its version line.</param>
/// <param name="Date">The date for the footer.</param>
internal sealed record ManPage(string Command, string Version, DateTimeOffset Date)
{
    private const string UsageLabel = "usage:";
    private const string DefaultSummary = "a command-line tool";

    public string Show(IEnumerable<PageLine> page)
    {
        var lines = page.Where(line => line.Option is not null || line.Text.Trim() != Version).SkipWhile(IsBlank).ToList();
        var usage = TakeUsage(lines);
        var summary = TakeSummary(lines);
        var date = Date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        List<string> roff =
        [
            $".TH \"{Roff.Escape(Command.ToUpperInvariant())}\" 1 {date} \"{Roff.Escape(Version)}\" \"User Commands\"",
            ".nh",
            ".ad l",
            ".ds AD l",
            ".SH NAME",
            $@"{Roff.Escape(Command)} \- {Roff.Escape(summary)}",
            ".SH SYNOPSIS",
            string.Join("\n.br\n", usage.Select(Roff.Escape)),
        ];
        if (!lines.TrueForAll(IsBlank))
            roff.AddRange([".SH DESCRIPTION", .. Body(lines)]);
        roff.AddRange([".SH \"SEE ALSO\"", $@"\fB{Roff.Escape($"{Command} {Flags.Prefix}help")}\fR lists the built-in options."]);
        return string.Join('\n', roff) + "\n";
    }

    private static bool IsBlank(PageLine line) => line.Option is null && string.IsNullOrWhiteSpace(line.Text);

    private static bool IsText(PageLine line) => line.Option is null && !IsBlank(line);

    private static int IndentOf(PageLine line) => line.Text.Length - line.Text.TrimStart().Length;

    private static IEnumerable<string> Body(List<PageLine> lines)
    {
        var isInParagraph = false;
        var isAfterHeading = true;
        foreach (var (at, line) in lines.Index())
        {
            if (line.Option is { } option)
            {
                yield return $".TP\n{Head(option)}";
                yield return line.Text.Length == 0 ? @"\&" : string.Join("\n.br\n", line.Text.Split('\n').Select(Roff.Escape));
                isInParagraph = false;
                isAfterHeading = false;
            }
            else if (IsBlank(line))
            {
                isInParagraph = false;
            }
            else if (!isInParagraph && line.Text.EndsWith(':') && IsFollowedByOption(lines, at))
            {
                yield return $".SS \"{Roff.Escape(line.Text.Trim())}\"";
                isAfterHeading = true;
            }
            else
            {
                if (isInParagraph)
                    yield return ".br";
                else if (!isAfterHeading)
                    yield return ".PP";
                yield return Roff.Escape(line.Text);
                isInParagraph = true;
                isAfterHeading = false;
            }
        }
    }

    private static bool IsFollowedByOption(List<PageLine> lines, int at) =>
        lines.Skip(at + 1).FirstOrDefault(next => !IsBlank(next)).Option is not null;

    private static string Head(Option option) => string.Join(' ', option.Head.Place.Text.Split(' ').Select(InFont));

    // Flags are bold and arguments italic.
    private static string InFont(string word)
    {
        var font = word.StartsWith('-') ? 'B' : 'I';
        return $@"\f{font}{Roff.Escape(word)}\fR";
    }

    private static bool StartsUsage(PageLine line) =>
        IsText(line) && line.Text.TrimStart().StartsWith(UsageLabel, StringComparison.OrdinalIgnoreCase);

    private List<string> TakeUsage(List<PageLine> lines)
    {
        List<string> usage = [];
        var at = lines.FindIndex(StartsUsage);
        if (at >= 0)
        {
            var firstLine = lines[at].Text.TrimStart()[UsageLabel.Length..].Trim();
            var indentedLines = lines.Skip(at + 1).TakeWhile(line => IsText(line) && IndentOf(line) > IndentOf(lines[at]));
            usage = [firstLine, .. indentedLines.Select(line => line.Text.Trim())];
            lines.RemoveRange(at, usage.Count);
        }

        usage.Remove("");
        return usage.Count > 0 ? usage : [$"{Command} [OPTION ...]"];
    }

    // A first paragraph of one line says what the tool is, unless it is a heading or a label with its value.
    private string TakeSummary(List<PageLine> lines)
    {
        var at = lines.FindIndex(line => !IsBlank(line));
        var isOneLineParagraph = at >= 0 && IsText(lines[at]) && (at + 1 == lines.Count || IsBlank(lines[at + 1]));
        if (!isOneLineParagraph)
            return DefaultSummary;
        var summary = WithoutCommandName(lines[at].Text.Trim());
        var isHeading = summary.EndsWith(':');
        var startsWithLabel = summary.Split(' ')[0].EndsWith(':');
        if (summary.Length == 0 || isHeading || startsWithLabel)
            return DefaultSummary;
        lines.RemoveAt(at);
        return summary;
    }

    private string WithoutCommandName(string summary)
    {
        string[] prefixes = [$"{Command} - ", $"{Command}: "];
        var found = Array.Find(prefixes, prefix => summary.StartsWith(prefix, StringComparison.Ordinal));
        return found is null ? summary : summary[found.Length..];
    }
}
