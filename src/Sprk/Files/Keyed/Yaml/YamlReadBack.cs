using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>Parses an edited file again, to see that it has the values that the edits gave it and no others.</summary>
/// <param name="original">The file before the edits.</param>
/// <param name="digests">What each document must come to.</param>
internal sealed class YamlReadBack(Source original, List<UInt128> digests)
{
    // A fault shows the first line, and the rest of the old text is let go.
    private readonly Source top = new(original.Path, original.Text[..YamlText.LineEnd(original.Text, 0)]);

    public void Check(string text)
    {
        var graph = new YamlGraph();
        if (!Read(text).Roots.Select(root => graph.Digest(root)).SequenceEqual(digests))
            throw Unsafe("it would change other values too");
    }

    private YamlTree Read(string text)
    {
        try
        {
            return YamlReader.ReadFile(new(top.Path, text), text);
        }
        catch (SprkException failure) when (failure.Code == Codes.BadYaml)
        {
            throw Unsafe($"on line {failure.Fault.Place.Line} of the result, {failure.Fault.Message}");
        }
    }

    private SprkException Unsafe(string reason) => new(Codes.BadYaml, $"the edit is not made: {reason}", new(top, 0, 0));
}
