using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>One glob without braces, split at its slashes. An absolute one starts with an empty part.</summary>
internal sealed record GlobPattern(string[] Parts, bool Excludes)
{
    public const string AnyDepth = "**";

    private const int MostAlternatives = 4096;

    /// <summary>Reads a glob, which gives one pattern for each choice of its braces.</summary>
    public static List<GlobPattern> Parse(string glob, SourceRange place)
    {
        var excludes = glob.StartsWith('!');
        List<string> alternatives = [];
        try
        {
            Expand(excludes ? glob[1..] : glob, alternatives);
            return alternatives.ConvertAll(text => new GlobPattern(PartsOf(text), excludes));
        }
        catch (FormatException problem)
        {
            throw new SprkException(Codes.BadValue, $"'{glob}' is not a glob: {problem.Message}", place);
        }
    }

    /// <summary>The one name that a part stands for, or null if it has a wildcard.</summary>
    public static string? NameOf(string part)
    {
        if (!part.AsSpan().ContainsAny(@"*?[\"))
            return part;
        var name = new StringBuilder();
        for (var i = 0; i < part.Length; i++)
        {
            if (part[i] is '*' or '?' or '[')
                return null;
            name.Append(part[i] == '\\' ? part[++i] : part[i]);
        }

        return name.ToString();
    }

    private static void Expand(string text, List<string> alternatives)
    {
        List<int> marks = [];
        var depth = 0;
        for (var i = 0; i < text.Length; i = EndOfElement(text, i) + 1)
        {
            if (text[i] == '}' && depth == 0)
                throw new FormatException("a } has no { before it");
            if (text[i] == '{')
                depth++;
            if (depth == 1 && text[i] is '{' or ',' or '}')
                marks.Add(i);
            if (text[i] == '}' && --depth == 0)
                break;
        }

        if (depth > 0)
            throw new FormatException("a { is never closed");
        if (marks.Count == 0)
            alternatives.Add(text);
        if (alternatives.Count > MostAlternatives || marks.Count > MostAlternatives)
            throw new FormatException($"its braces give more than {MostAlternatives} choices");
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        for (var i = 1; i < marks.Count; i++)
            Expand(text[..marks[0]] + text[(marks[i - 1] + 1)..marks[i]] + text[(marks[^1] + 1)..], alternatives);
    }

    /// <summary>The last character of what starts here: an escape, brackets, or a character alone.</summary>
    private static int EndOfElement(string text, int start)
    {
        if (text[start] == '\\')
        {
            if (start + 1 == text.Length || char.IsLetterOrDigit(text[start + 1]) || text[start + 1] == '/')
                throw new FormatException("a backslash only escapes punctuation, and folders are separated by / on every system");
            return start + 1;
        }

        if (text[start] != '[')
            return start;
        var first = text.AsSpan(start) is ['[', '!' or '^', ..] ? start + 2 : start + 1;
        for (var i = first; i < text.Length && text[i] != '/'; i++)
        {
            if (text[i] == ']' && i > first)
                return i;
            if (text[i] == '\\')
                i++;
            else if (text.AsSpan(i).StartsWith("[:") && text.IndexOf(":]", i + 2, StringComparison.Ordinal) is > 0 and var end)
            {
                if (!Glob.IsClass(text[(i + 2)..end]))
                    throw new FormatException($"there is no class {text[i..(end + 2)]}");
                i = end + 1;
            }
        }

        throw new FormatException("a [ is never closed");
    }

    private static string[] PartsOf(string text)
    {
        if (text.Length == 0)
            throw new FormatException("it is empty");
        if (text.Contains('\0'))
            throw new FormatException("it has a NUL character");
        List<string> parts = text[0] == '/' ? [""] : [];
        var hasWildcard = false;
        foreach (var part in text.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (part != AnyDepth && part.Contains(AnyDepth) && !part.Contains(@"\**"))
                throw new FormatException("** must stand alone between slashes, as in src/**/*.c");
            if (part == ".." && hasWildcard)
                throw new FormatException(".. cannot follow a wildcard");
            hasWildcard |= NameOf(part) is null;
            var repeats = part == AnyDepth && parts is [.., AnyDepth];
            if (part != "." && !repeats)
                parts.Add(part);
        }

        // A last ** needs a name to match, or "a/**" would select a file called a.
        if (parts is [.., AnyDepth])
            parts[^1] = "*";
        return parts.Count == 0 ? ["*"] : [.. parts];
    }
}
