namespace Sprk.Running;

/// <summary>Sets up a patch that shows no secret.</summary>
internal static class PatchView
{
    public static Patch For(Stream output, string top, Reporter reporter, bool toRead, bool colour)
    {
        var secrets = reporter.Secrets.Select(secret => Encoding.Latin1.GetString(StrayBytes.Encode(secret))).ToList();
        return new(output, top)
        {
            ToRead = toRead,
            Colour = colour,
            Hide =
                secrets.Count == 0
                    ? null
                    : line => secrets.Aggregate(line, (hidden, secret) => hidden.Replace(secret, Reporter.Mask)),
        };
    }
}
