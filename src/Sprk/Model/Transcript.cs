namespace Sprk.Model;

/// <summary>Commands with the output and exit status that they must give.</summary>
internal sealed record Transcript(string? Title, Place Place, List<Transcript.Exchange> Exchanges)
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
            else if (exchanges.Count > 0 && line.TrimEnd() is ['[', .. var digits, ']'] && int.TryParse(digits, NumberStyles.None, null, out var status) && status is > 0 and < 256)
                exchanges[^1] = exchanges[^1] with { Status = status };
            else if (exchanges.Count > 0)
                exchanges[^1].Output.Add(line);
        }

        return exchanges.Count > 0
            ? new(step.Rest?.Literal is { Length: > 0 } title ? title : null, step.Place, exchanges)
            : throw new SprkException(Codes.Syntax, "a transcript starts with a line '$ command'", step.Place);
    }

    public sealed record Exchange(string Command, List<string> Output, int Status = 0);
}
