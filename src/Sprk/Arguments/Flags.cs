namespace Sprk.Arguments;

/// <summary>What each flag means for one tool: its own options first, then the built-ins.</summary>
internal sealed class Flags(Tool tool, Host host)
{
    public const string Prefix = "--sprk-";

    /// <summary>Lines that look like built-ins, but that a template folder turned out to read as settings.</summary>
    public HashSet<Option> Settings { get; } = [];

    public Tool Tool { get; } = tool;

    /// <summary>Every flag that can be typed, less the <c>--sprk-</c> forms of those that need none.</summary>
    public IEnumerable<string> Known =>
        Tool
            .Page.Options.Where(option => !option.Hidden)
            .Select(option => option.Flag)
            .Concat(host.BuiltIns.Select(Spelling))
            .Distinct();

    /// <summary>The shortest word that reaches a built-in from this tool.</summary>
    public string Spelling(BuiltIn builtIn) =>
        Find(builtIn.Option.Flag)?.BuiltIn == builtIn ? builtIn.Option.Flag : Prefix + builtIn.Word;

    /// <summary>A use, with no words yet, of what a flag means; or null.</summary>
    public Use? Find(string flag)
    {
        if (Tool.Page.OptionOf(flag) is { } option)
            return BuiltInOf(option) is { } shown
                ? new(shown.Option, shown) { Flag = flag, Line = option }
                : new(option) { Flag = flag };
        var builtIn =
            flag.StartsWith(Prefix, StringComparison.Ordinal) ? host.BuiltInOf(flag[Prefix.Length..])
            : flag.StartsWith("--", StringComparison.Ordinal)
                ? host.BuiltInOf(flag[2..]) is { } named && !(named.IsPersonal && host.IsLocal) ? named
                    : null
            : host.BuiltIns.Find(one => one.Letter is [var letter] && flag.Length == 2 && flag[1] == letter);
        return builtIn is null ? null : new(builtIn.Option, builtIn) { Flag = flag };
    }

    /// <summary>The built-in that a line of the page stands for, or null when it is the tool's own.</summary>
    public BuiltIn? BuiltInOf(Option option) =>
        option is { Word: { } word, IsBare: true }
        && host.BuiltInOf(word) is { } builtIn
        && !Settings.Contains(option)
        && !Tool.Sections.Exists(section => Mentions(section.Text, option))
            ? builtIn
            : null;

    /// <summary>Whether a text reads an option as a setting, in a hole or a script.</summary>
    public static bool Mentions(ReadOnlySpan<char> text, Option option)
    {
        foreach (var name in (ReadOnlySpan<string>)["options." + option.Member, "SPRK_OPT_" + option.Member.ToUpperInvariant()])
        {
            for (var rest = text; rest.IndexOf(name) is >= 0 and var at; rest = rest[(at + name.Length)..])
            {
                var line = rest[(rest[..at].LastIndexOf('\n') + 1)..at].TrimStart();
                var isComment = line is ['#', ..] && !line.ContainsAny('{', '<', '$');
                if (
                    !isComment
                    && (
                        at + name.Length == rest.Length
                        || !(char.IsLetterOrDigit(rest[at + name.Length]) || rest[at + name.Length] == '_')
                    )
                )
                    return true;
            }
        }

        return false;
    }
}
