using System.Text.RegularExpressions;
using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>Makes the regular expressions that authors write, all with the time limit.</summary>
internal static class Patterns
{
    public static Regex Parse(string pattern, SourceRange place)
    {
        try
        {
            return new(pattern, RegexOptions.Multiline | RegexOptions.CultureInvariant, Limits.Match);
        }
        catch (RegexParseException wrong)
        {
            throw new SprkException(Codes.Syntax, wrong.Message, place);
        }
    }

    /// <summary>A pattern that must match a text from end to end.</summary>
    public static Regex ParseWhole(string pattern, SourceRange place)
    {
        // A fault is reported in the author's own pattern, where no added bracket can hide it.
        Parse(pattern, place);

        // The line break ends a (?x) comment at the end of the pattern. If there is none, the added (?x) has it ignored.
        return Parse($"\\A(?-m:{pattern}(?x)\n)\\z", place);
    }
}
