using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>The text of a <c>@sh</c> or <c>@script</c>, and which of sprk's variables it reads.</summary>
/// <param name="Text">The script.</param>
/// <param name="Place">Where it is written, with its indentation.</param>
/// <param name="Language">What runs it.</param>
internal sealed record ScriptText(string Text, SourceRange Place, ScriptLanguage Language)
{
    public const string ValuePrefix = "SPRK_VAR_";
    public const string SettingPrefix = "SPRK_OPT_";

    private ShellQuoting[] Quoting => field ??= ShellLexer.QuotingOf(Text);

    public static string VariableOfValue(string name) => ValuePrefix + name.ToUpperInvariant();

    public static string VariableOfSetting(string member) => SettingPrefix + member.ToUpperInvariant();

    /// <summary>Whether the variable's name is anywhere in the script, even in a comment or a message.</summary>
    public bool Mentions(string variable) => NamesStarting(variable).Any(found => found.Name == variable);

    /// <summary>Whether the script takes the variable's value.</summary>
    public bool Reads(string variable) => ReadsStarting(variable).Any(found => found.Name == variable);

    /// <summary>The variables with a prefix whose values the script takes.</summary>
    public IEnumerable<FoundName> ReadsStarting(string prefix) => NamesStarting(prefix).Where(IsRead);

    public bool IsInComment(int offset)
    {
        if (Language == ScriptLanguage.PosixShell)
            return Quoting[offset] == ShellQuoting.Comment;
        var before = LineBefore(offset);
        var code = before.TrimStart();
        if (code is ['#', ..] or ['/', '/', ..] or ['-', '-', ' ', ..] or [':', ':', ..])
            return true;
        if (code.StartsWith("rem ", StringComparison.OrdinalIgnoreCase))
            return true;
        var lastHash = before.LastIndexOf(" # ", StringComparison.Ordinal);
        var lastSlashes = before.LastIndexOf(" // ", StringComparison.Ordinal);
        var mark = Math.Max(lastHash, lastSlashes);

        // After an odd number of quotes, the mark is inside a string.
        return mark >= 0 && before[..mark].Count(character => character is '"' or '\'') % 2 == 0;
    }

    /// <summary>Where a stretch of <see cref="Text"/> stands in the Sprkfile, which has each line further indented.</summary>
    public SourceRange PlaceOf(int offset, int length)
    {
        if (!Text.Contains('\n'))
            return Place.Slice(Continuations.WrittenOffset(Place.Text, offset), length);
        var lineNumber = Text.AsSpan(0, offset).Count('\n');
        var lineEnd = Text.IndexOf('\n', offset);
        var distanceToEnd = (lineEnd < 0 ? Text.Length : lineEnd) - offset;
        var writtenEnd = Place.Text.Split('\n').Take(lineNumber + 1).Sum(line => line.Length + 1) - 1;
        return Place.Slice(writtenEnd - distanceToEnd, length);
    }

    private static bool IsNamePart(char character) => char.IsLetterOrDigit(character) || character == '_';

    private IEnumerable<FoundName> NamesStarting(string prefix)
    {
        var start = Text.IndexOf(prefix, StringComparison.Ordinal);
        while (start >= 0)
        {
            var end = start + prefix.Length;
            while (end < Text.Length && IsNamePart(Text[end]))
                end++;
            if (start == 0 || !IsNamePart(Text[start - 1]))
                yield return new(Text[start..end], start);
            start = Text.IndexOf(prefix, end, StringComparison.Ordinal);
        }
    }

    private bool IsRead(FoundName found)
    {
        if (IsInComment(found.Offset))
            return false;
        var before = LineBefore(found.Offset);
        if (Language == ScriptLanguage.PosixShell)
            return IsExpanded(found, before) || (FollowsAccessor(before) && !IsInMessage(before));
        if (Language == ScriptLanguage.Cmd)
            return before is [.., '%' or '!'];
        var around = StringLexer.StringAround(Text, found.Offset, Language);
        if (around is null)
            return FollowsAccessor(before) || before is [.., '$'] or [.., '$', '{'] || IsDestructured(found);
        var after = Text.AsSpan(found.Offset + found.Name.Length);
        var isWholeString = around.Start == found.Offset && after.StartsWith(around.Closer, StringComparison.Ordinal);
        if (isWholeString)
            return FollowsAccessor(before) || IsDestructured(found);
        return IsExpandedInString(around, before);
    }

    // A name inside a longer string is only a word, unless the language puts the variable's value there.
    private bool IsExpandedInString(StringLexer.OpenString around, string before)
    {
        bool Follows(string sign, char escape) =>
            before.EndsWith(sign, StringComparison.OrdinalIgnoreCase) && !before[..^sign.Length].EndsWith(escape);

        if (Language == ScriptLanguage.Nushell)
            return around.CodeOpener == "{" && Follows("$env.", '\\');
        if (around.Closer != "\"")
            return false;
        return Language switch
        {
            ScriptLanguage.Fish => Follows("$", '\\') || Follows("${", '\\'),
            ScriptLanguage.PowerShell => Follows("$env:", '`') || Follows("${env:", '`'),
            _ => Follows("$ENV{", '\\') || Follows("$ENV{'", '\\'),
        };
    }

    // A shell script may hold code of another language, as in python3 -c '...', but what it only prints is not code.
    private static bool IsInMessage(string before)
    {
        var substitution = Math.Max(before.LastIndexOf("$(", StringComparison.Ordinal), before.LastIndexOf('`'));
        var separator = before.LastIndexOfAny([';', '&', '|']);
        var command = before[(Math.Max(substitution, separator) + 1)..].TrimStart('(', ' ', '\t');
        return command.StartsWith("echo ", StringComparison.Ordinal) || command.StartsWith("printf ", StringComparison.Ordinal);
    }

    private bool IsExpanded(FoundName found, string before)
    {
        var sign = before.TrimEnd('{', '#', '!');
        if (!sign.EndsWith('$'))
            return false;
        var quoting = Quoting[found.Offset - (before.Length - sign.Length) - 1];

        // In sh -c '...' the quotes stop only the outer shell: the inner one expands the variable.
        var isForInnerShell = quoting == ShellQuoting.SingleQuoted && before.Contains("sh -c '", StringComparison.Ordinal);
        return isForInnerShell || quoting is ShellQuoting.Bare or ShellQuoting.DoubleQuoted or ShellQuoting.HereDocument;
    }

    // Languages name the environment in many ways, and nearly all have "env" in them: os.environ["X"], os.environ.get("X"),
    // process.env.X, $env:X, printenv X, env::var("X"), Environment.GetEnvironmentVariable("X").
    private static bool FollowsAccessor(string before)
    {
        if (before.EndsWith("printenv ", StringComparison.Ordinal))
            return true;
        var accessor = before.TrimEnd('"', '\'', '\\');
        var isQuoted = accessor.Length < before.Length;
        var lastWord = (isQuoted ? accessor.TrimEnd() : accessor).Split(' ')[^1];
        return lastWord.Contains("env", StringComparison.OrdinalIgnoreCase) && (isQuoted || lastWord[^1] is '.' or ':' or '{');
    }

    // As in JavaScript's "const { X } = process.env", or Python's "'X' in os.environ".
    private bool IsDestructured(FoundName found)
    {
        var after = Text[(found.Offset + found.Name.Length)..].Split('\n', 2)[0];
        return after.Contains("= process.env", StringComparison.Ordinal)
            || after.Contains(" in os.environ", StringComparison.Ordinal);
    }

    private string LineBefore(int offset) => Text[(Text.AsSpan(0, offset).LastIndexOf('\n') + 1)..offset];

    /// <summary>A variable's name, and where it starts in the script.</summary>
    public sealed record FoundName(string Name, int Offset);
}
