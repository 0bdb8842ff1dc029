using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>Shell text whose holes have become references to environment variables, and the values of those.</summary>
internal sealed class FilledScript
{
    private const string VariablePrefix = "SPRK_HOLE_";
    private const int MostDigits = 18;

    private readonly MarkedScript script;
    private readonly List<HeldValue> values;
    private readonly ScriptLanguage language;

    /// <summary>Throws for a value that could become code where it stands.</summary>
    private FilledScript(string markedText, List<HeldValue> values, List<string> command)
    {
        this.values = values;
        script = new(markedText);
        language = ScriptLanguages.Of(command);
        var program = ShellProgram.NameIn(command);
        if (language == ScriptLanguage.PosixShell)
            new PosixHoleReader(script, isZsh: program == "zsh").Read();
        else if (language == ScriptLanguage.PowerShell)
            new PowerShellHoleReader(script).Read();
        else
            GuardUnknownLanguage(program);
    }

    /// <summary>What the shell is given.</summary>
    public string Text { get; private set; } = "";

    public Dictionary<string, string> Variables { get; } = [];

    private IEnumerable<(HoleSite Site, HeldValue Held)> Holes => script.Sites.OfType<HoleSite>().Zip(values);

    /// <summary>Fills a text for the program of a command. Throws for a value that could become code where it stands.</summary>
    public static FilledScript Of(HoleText text, Names names, List<string> command)
    {
        List<HeldValue> values = [];
        var marked = text.FillApart(names, values);
        if (marked.AsSpan().Count(HeldValue.Mark) != values.Count)
            throw new SprkException(Codes.BadValue, "shell text cannot hold a NUL character", text.Place);
        var filled = new FilledScript(marked, values, command);
        if (filled.Holes.Any(hole => hole.Site.IsInAssignedName))
            filled = filled.WithNamesWrittenIn(command);
        foreach (var (site, held) in filled.Holes)
            filled.Check(site, held);
        filled.Text = filled.Join(filled.Reference, rewrites: true);
        return filled;
    }

    /// <summary>The holes that stand where no value can. With blocks, the text is not known until it is filled.</summary>
    public static List<Fault> Refusals(HoleText text, List<string> command)
    {
        var holes = text.Pieces.FindAll(piece => piece.Kind == PieceKind.Hole);
        if (holes.Count == 0 || holes.Exists(hole => HoleScanner.StartsWithWord(hole.Text.AsSpan().Trim(), "end")))
            return [];
        var marked = string.Concat(text.Pieces.Select(piece => piece.Kind == PieceKind.Hole ? $"{HeldValue.Mark}" : piece.Text));
        var filled = new FilledScript(marked, holes.ConvertAll(hole => new HeldValue(null, hole.Place)), command);
        return [.. filled.Holes.Where(hole => IsRefused(hole.Site)).Select(hole => Refusal(hole.Site, hole.Held))];
    }

    /// <summary>The text for a person, with each value in place. Secrets are hidden before quoting disguises them.</summary>
    public string Show(Func<string, string> hide) =>
        Join((site, value) => Write(site, value, word => Shown(site.Quoting, hide(word))), rewrites: false);

    private static bool IsRefused(HoleSite site) => site.Guard == HoleGuard.Refused || site.Quoting is null;

    private static Fault Refusal(HoleSite site, HeldValue held) =>
        new(Codes.ShellHole, $"a hole cannot stand {site.Where}", held.Place, "give it to a variable first, and use that here");

    private static bool IsNumber(string word)
    {
        // A shell reads a number with a leading zero as octal, and lets a long one wrap around.
        var digits = word.AsSpan(word.StartsWith('-') ? 1 : 0);
        return digits.Length is > 0 and <= MostDigits && !digits.ContainsAnyExceptInRange('0', '9') && digits is not ['0', _, ..];
    }

    // The text is read again, since what a value may be depends on the name that it is assigned to.
    private FilledScript WithNamesWrittenIn(List<string> command)
    {
        foreach (var (site, held) in Holes.Where(hole => hole.Site.IsInAssignedName))
            Check(site, held);
        var marked = Join((site, value) => site.IsInAssignedName ? Values.Text(value) : $"{HeldValue.Mark}", rewrites: false);
        return new(marked, [.. Holes.Where(hole => !hole.Site.IsInAssignedName).Select(hole => hole.Held)], command);
    }

    private void GuardUnknownLanguage(string program)
    {
        var isShell = language != ScriptLanguage.Other || !ShellProgram.IsInterpreter(program);
        for (var i = 0; i < script.Sites.Length; i++)
        {
            if (script.Sites[i] is not { } site)
                continue;
            site.Quoting = HoleQuoting.Inline;
            if (isShell || StringLexer.StringAround(script.Text, i, language) is not null)
                site.Require(HoleGuard.PlainWord, $"in text for '{program}', whose quoting sprk does not know");
            else
                site.Require(HoleGuard.Number, $"outside a string, in code for '{program}'");
        }
    }

    private void Check(HoleSite site, HeldValue held)
    {
        if (IsRefused(site))
            throw new SprkException(Refusal(site, held));
        if (site.Quoting == HoleQuoting.Comment)
            return;
        var words = Values.Words(held.Value);
        if (words.Exists(word => word.Contains('\0')))
            throw new SprkException(Codes.BadValue, "a value in shell text cannot hold a NUL character", held.Place);
        if (site.Guard is HoleGuard.Number or HoleGuard.Name && site.Quoting != HoleQuoting.Words)
            words = [Values.Text(held.Value)];
        if (words.Find(word => !IsAllowed(word, site.Guard)) is not { } bad)
            return;
        var needed = site.Guard switch
        {
            HoleGuard.Number => "a whole number with no leading zero",
            HoleGuard.Name => "a name of letters, digits and _",
            _ => "a word of letters, digits and _ - . / : +",
        };
        var message = $"'{bad}' could be read as code, since this hole stands {site.Where}";
        throw new SprkException(Codes.ShellHole, message, held.Place, $"only {needed} can stand here");
    }

    private bool IsAllowed(string word, HoleGuard guard)
    {
        // Perl and PowerShell give "@" a meaning; in a POSIX shell's text it is needed for user@host.
        var marks = language == ScriptLanguage.PosixShell ? "_-./:+@" : "_-./:+";
        return guard switch
        {
            HoleGuard.Number => IsNumber(word),
            HoleGuard.Name => word.Length > 0 && PosixGuards.NameLength(word) == word.Length,
            HoleGuard.PlainWord => word.All(character => char.IsAsciiLetterOrDigit(character) || marks.Contains(character)),
            _ => true,
        };
    }

    private string Join(Func<HoleSite, object?, string> write, bool rewrites)
    {
        var joined = new StringBuilder();
        var next = 0;
        for (var i = 0; i < script.Text.Length; i++)
        {
            var rewrite = rewrites ? script.Rewrites[i] : null;
            if (script.Sites[i] is { } site)
            {
                var written = write(site, values[next++].Value);
                joined.Append(rewrite?.Replace($"{HeldValue.Mark}", written) ?? written);
            }
            else if (rewrite is not null)
            {
                joined.Append(rewrite);
            }
            else
            {
                joined.Append(script.Text[i]);
            }
        }

        return joined.ToString();
    }

    private static string Write(HoleSite site, object? value, Func<string, string> writeWord) =>
        site.Quoting switch
        {
            HoleQuoting.Comment => "...",
            HoleQuoting.Words => string.Join(' ', Values.Words(value).Select(writeWord)),
            HoleQuoting.Items => string.Join(", ", Values.Words(value).Select(writeWord)),
            _ => writeWord(Values.Text(value)),
        };

    private string Reference(HoleSite site, object? value)
    {
        // To PowerShell the text "false" is true, and "2" + 1 is "21".
        if (site.Quoting == HoleQuoting.Operand && value is bool or int or long)
            return value is bool ? $"${Values.Text(value)}" : $"({Values.Text(value)})";
        return Write(site, value, word => site.Quoting == HoleQuoting.Inline ? word : NewVariable(site.Quoting, word));
    }

    // Puts the word in a variable of its own, and returns the text that reads it in this quoting.
    private string NewVariable(HoleQuoting? quoting, string word)
    {
        var name = VariablePrefix + (Variables.Count + 1).ToString(CultureInfo.InvariantCulture);
        Variables[name] = word;

        // Windows drops an empty variable, which "set -u" would then miss.
        var fallback = word.Length == 0 ? "-" : "";
        var reference = language == ScriptLanguage.PowerShell ? $"${{env:{name}}}" : $"${{{name}{fallback}}}";
        return quoting switch
        {
            HoleQuoting.DoubleQuoted or HoleQuoting.Unquotable => reference,
            HoleQuoting.SingleQuoted => $"'\"{reference}\"'",
            HoleQuoting.DollarQuoted => $"'\"{reference}\"$'",
            _ => $"\"{reference}\"",
        };
    }

    private string Shown(HoleQuoting? quoting, string word)
    {
        if (word == Secrets.Mask || quoting is HoleQuoting.Inline or HoleQuoting.Unquotable)
            return word;
        if (language == ScriptLanguage.PowerShell)
            return quoting == HoleQuoting.DoubleQuoted ? word : $"'{word.Replace("'", "''")}'";
        return quoting switch
        {
            HoleQuoting.DoubleQuoted => string.Concat(word.Select(one => "\\\"$`".Contains(one) ? $"\\{one}" : $"{one}")),
            HoleQuoting.SingleQuoted => word.Replace("'", @"'\''"),
            HoleQuoting.DollarQuoted => word.Replace(@"\", @"\\").Replace("'", @"\'"),
            _ => ShellWords.Quote(word),
        };
    }
}
