namespace Sprk.Files;

/// <summary>Stands marks in for the values of holes, so that the author's text can be read before they are put back.</summary>
internal sealed class HoleMarks
{
    // No Sprkfile can hold this character, so it is never the author's.
    public const char Edge = '\0';

    private readonly List<string> values = [];

    public string Mark(string value)
    {
        values.Add(value);
        return $"{Edge}{values.Count - 1}{Edge}";
    }

    /// <summary>Puts the values back. <paramref name="shape"/> gets each with the offset of its mark.</summary>
    public string Restore(string marked, Func<string, int, string> shape)
    {
        var parts = marked.Split(Edge);
        var offset = 0;
        for (var i = 0; i < parts.Length; i++)
        {
            var length = parts[i].Length + 1;
            if (i % 2 == 1)
                parts[i] = shape(values[int.Parse(parts[i], CultureInfo.InvariantCulture)], offset - 1);
            offset += length;
        }

        return string.Concat(parts);
    }

    public string Restore(string marked) => Restore(marked, (value, _) => value);
}
