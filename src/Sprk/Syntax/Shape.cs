namespace Sprk.Syntax;

internal enum RestKind
{
    None,
    Text,
    Verbatim,
    Expression,
}

/// <summary>
/// What a directive's usage line says about its words. TEXT, VALUE, LINE, TITLE and EXPR stand for the rest of the line.
/// </summary>
internal sealed class Shape
{
    private const int Unlimited = int.MaxValue;

    public Shape(string usage, Switch[] switches)
    {
        Parts = usage.Split(' ')[1..];
        var isOptional = false;
        foreach (var part in Parts)
        {
            // Everything from the first bracket on is optional.
            if (part[0] == '[')
                isOptional = true;
            Rest = part.Trim('[', ']') switch
            {
                "TEXT" or "VALUE" => RestKind.Text,
                "LINE" or "TITLE" => RestKind.Verbatim,
                "EXPR" => RestKind.Expression,
                _ => RestKind.None,
            };
            NeedsRest = Rest != RestKind.None && !isOptional;
            if (Rest != RestKind.None)
                continue;
            if (!isOptional)
                MinWords++;
            if (part.Contains("..."))
                MaxWords = Unlimited;
            else if (MaxWords != Unlimited)
                MaxWords++;
        }

        Switches = switches;
        var wordsMayStartWithDashes = usage.Contains("--") || MaxWords == Unlimited || Rest != RestKind.None;
        HasSwitches = Switches.Length > 0 || !wordsMayStartWithDashes;
    }

    public string[] Parts { get; }

    public int MinWords { get; }

    public int MaxWords { get; }

    public RestKind Rest { get; }

    public bool NeedsRest { get; }

    public Switch[] Switches { get; }

    /// <summary>Whether a word that starts with <c>--</c> is read as a switch.</summary>
    public bool HasSwitches { get; }

    public Switch? FindSwitch(string name) => Array.Find(Switches, one => one.Name == name);
}
