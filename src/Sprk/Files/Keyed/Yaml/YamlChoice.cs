using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>Which document of a file is meant: one by its number from 1, or the one that has certain values.</summary>
internal sealed record YamlChoice(string Text, int? Number, List<(IReadOnlyList<string> Path, string Value)> Conditions)
{
    /// <summary>Reads <c>2</c> or <c>/kind=Service,/metadata/name=web</c>.</summary>
    public static YamlChoice Read(string text)
    {
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number > 0)
            return new(text, number, []);
        var parts = text.StartsWith('/') ? text[1..].Split(",/") : [""];
        if (!Array.TrueForAll(parts, part => part.Contains('=')))
            throw new SprkException(Codes.BadYaml, $"--document takes a number from 1 or POINTER=TEXT, not '{text}'");
        var conditions = parts.Select(part => part.Split('=', 2));
        return new(text, null, [.. conditions.Select(pair => (NamesIn(pair[0]), pair[1]))]);
    }

    private static IReadOnlyList<string> NamesIn(string pointer) =>
        [.. pointer.Split('/').Select(name => name.Replace("~1", "/").Replace("~0", "~"))];
}
