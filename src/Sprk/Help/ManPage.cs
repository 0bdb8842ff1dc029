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
        var (isInParagraph, isAtHeading) = (false, true);
        foreach (var (at, line) in lines.Index())
        {
            var isHeading =
                IsText(line)
                && !isInParagraph
                && line.Text.EndsWith(':')
                && lines.Skip(at + 1).FirstOrDefault(next => !IsBlank(next)).Option is not null;
            if (line.Option is { } option)
            {
                yield return $".TP\n{Head(option)}";
                yield return line.Text.Length == 0 ? @"\&" : string.Join("\n.br\n", line.Text.Split('\n').Select(Roff.Escape));
            }
            else if (isHeading)
            {
                yield return $".SS \"{Roff.Escape(line.Text.Trim())}\"";
            }
            else if (IsText(line))
            {
                yield return (
                    isInParagraph ? ".br\n"
                    : isAtHeading ? ""
                    : ".PP\n"
                ) + Roff.Escape(line.Text);
            }

            (isInParagraph, isAtHeading) = (IsText(line) && !isHeading, isHeading || (isAtHeading && IsBlank(line)));
        }
    }

    // Flags are bold and arguments italic.
    private static string Head(Option option) =>
        string.Join(
            ' ',
            option.Head.Place.Text.Split(' ').Select(word => $@"\f{(word is ['-', ..] ? 'B' : 'I')}{Roff.Escape(word)}\fR")
        );

    private List<string> TakeUsage(List<PageLine> lines)
    {
        List<string> usage = [];
        if (
            lines.FindIndex(line =>
                IsText(line) && line.Text.TrimStart().StartsWith(UsageLabel, StringComparison.OrdinalIgnoreCase)
            )
            is >= 0
                and var at
        )
        {
            var more = lines
                .Skip(at + 1)
                .TakeWhile(line => IsText(line) && IndentOf(line) > IndentOf(lines[at]))
                .Select(line => line.Text.Trim())
                .ToList();
            usage = [lines[at].Text.TrimStart()[UsageLabel.Length..].Trim(), .. more];
            lines.RemoveRange(at, usage.Count);
        }

        usage.Remove("");
        return usage.Count > 0 ? usage : [$"{Command} [OPTION ...]"];
    }

    // A first paragraph of one line says what the tool is, unless it is a heading or a label with its value.
    private string TakeSummary(List<PageLine> lines)
    {
        var at = lines.FindIndex(line => !IsBlank(line));
        var summary =
            at >= 0 && IsText(lines[at]) && (at + 1 == lines.Count || IsBlank(lines[at + 1])) ? lines[at].Text.Trim() : "";
        summary = Array.Find([$"{Command} - ", $"{Command}: "], name => summary.StartsWith(name, StringComparison.Ordinal))
            is { } named
            ? summary[named.Length..]
            : summary;
        if (summary is "" or [.., ':'] || summary.Split(' ')[0].EndsWith(':'))
            return "a command-line tool";
        lines.RemoveAt(at);
        return summary;
    }
}
