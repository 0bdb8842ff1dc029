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
            else if (exchanges.Count == 0 && line.Trim().Length > 0)
                break;
            else if (exchanges.Count > 0)
                exchanges[^1].Output.Add(line);
        }

        return exchanges.Count > 0
            ? new(step.Rest?.Literal is { Length: > 0 } title ? title : null, step.Place, exchanges.ConvertAll(WithStatus))
            : throw new SprkException(Codes.Syntax, "a transcript starts with a line '$ command'", step.Place);
    }

    // Only the last line can be the status, so output may hold "[3]", and end with it when "[0]" follows.
    private static Exchange WithStatus(Exchange exchange) =>
        exchange.Output.FindLastIndex(line => line.Trim().Length > 0) is >= 0 and var last
        && exchange.Output[last].TrimEnd() is ['[', .. var digits, ']']
        && byte.TryParse(digits, NumberStyles.None, null, out var status)
            ? exchange with
            {
                Output = exchange.Output[..last],
                Status = status,
            }
            : exchange;

    public sealed record Exchange(string Command, List<string> Output, int Status = 0);
}
