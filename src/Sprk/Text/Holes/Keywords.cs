using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>The words that a hole reads as Scriban's syntax, which no name may be.</summary>
internal static class Keywords
{
    public static bool Has(string word) =>
        word
            is "if"
                or "else"
                or "end"
                or "for"
                or "case"
                or "when"
                or "while"
                or "break"
                or "continue"
                or "func"
                or "ret"
                or "import"
                or "readonly"
                or "with"
                or "wrap"
                or "capture"
                or "do"
                or "this"
                or "null"
                or "true"
                or "false"
                or "tablerow";

    /// <summary>Whether a hole with this code, trimmed, starts a block that a later hole must end.</summary>
    public static bool OpensBlock(ReadOnlySpan<char> code)
    {
        var endsItself = code.EndsWith("end") && code[..^3].TrimEnd(" \t") is [.., ';' or '\n'];
        foreach (var word in (string[])["if", "for", "while", "case", "capture", "with", "func", "wrap", "tablerow"])
        {
            if (HoleScanner.StartsWithWord(code, word))
                return !endsItself;
        }

        return false;
    }

    /// <summary>Throws unless a hole could read a value by this name.</summary>
    public static string RequireValidName(string name, SourceRange place)
    {
        if (Has(name))
        {
            var message = $"'{name}' is a keyword in holes, so it cannot be a name";
            throw new SprkException(Codes.Syntax, message, place, "choose another name");
        }

        var hasOtherCharacters = Array.Exists(name.ToCharArray(), c => !char.IsLetterOrDigit(c) && c != '_');
        if (name.Length == 0 || char.IsDigit(name[0]) || hasOtherCharacters)
        {
            var hint = "use letters, digits and '_', and do not start with a digit";
            throw new SprkException(Codes.Syntax, $"'{name}' cannot be a name", place, hint);
        }

        return name;
    }
}
