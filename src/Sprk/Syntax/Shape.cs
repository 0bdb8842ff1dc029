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
    public Shape(string usage, Switch[] switches)
    {
        Parts = usage.Split(' ')[1..];
        var isOptional = false;
        foreach (var part in Parts)
        {
            isOptional |= part[0] == '[';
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
            Least += isOptional ? 0 : 1;
            Most = part.Contains("...") || Most == int.MaxValue ? int.MaxValue : Most + 1;
        }

        Switches = switches;
        HasSwitches = Switches.Length > 0 || !(usage.Contains("--") || Most == int.MaxValue || Rest != RestKind.None);
    }

    public string[] Parts { get; }

    public int Least { get; }

    public int Most { get; }

    public RestKind Rest { get; }

    public bool NeedsRest { get; }

    public Switch[] Switches { get; }

    /// <summary>Whether a word that starts with <c>--</c> is read as a switch.</summary>
    public bool HasSwitches { get; }

    public Switch? FindSwitch(string name) => Array.Find(Switches, one => one.Name == name);
}
