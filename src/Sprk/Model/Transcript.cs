using Sprk.Diagnostics;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Model;

/// <summary>Commands with the output and exit status that they must give.</summary>
internal sealed record Transcript(string? Title, SourceRange Place, List<Transcript.Exchange> Exchanges)
{
    public static Transcript Read(Step step)
    {
        List<Exchange> exchanges = [];
        foreach (var line in LineEndings.Split(step.Content!.Literal!))
        {
            if (line.StartsWith("$ ", StringComparison.Ordinal))
                exchanges.Add(new(line[2..], []));
            else if (exchanges.Count > 0)
                exchanges[^1].Output.Add(line);
            else if (line.Trim().Length > 0)
                break;
        }

        if (exchanges.Count == 0)
            throw new SprkException(Codes.Syntax, "a transcript starts with a line '$ command'", step.Place);
        var title = step.Rest?.Literal;
        return new(string.IsNullOrEmpty(title) ? null : title, step.Place, exchanges.ConvertAll(WithStatus));
    }

    // Only the last line can give the exit status, as in "[3]". To expect output that ends with "[3]", add "[0]" after it.
    private static Exchange WithStatus(Exchange exchange)
    {
        var last = exchange.Output.FindLastIndex(line => line.Trim().Length > 0);
        if (last < 0 || exchange.Output[last].TrimEnd() is not ['[', .. var digits, ']'])
            return exchange;
        if (!byte.TryParse(digits, NumberStyles.None, null, out var status))
            return exchange;
        return exchange with { Output = exchange.Output[..last], Status = status };
    }

    public sealed record Exchange(string Command, List<string> Output, int Status = 0);
}
