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
            return new(pattern, RegexOptions.Multiline | RegexOptions.CultureInvariant, Limits.RegexTimeout);
        }
        catch (RegexParseException wrong)
        {
            throw new SprkException(Codes.Syntax, wrong.Message, place);
        }
    }

    /// <summary>A pattern that must match a text from end to end.</summary>
    public static Regex ParseWhole(string pattern, SourceRange place)
    {
        // The pattern is parsed alone first, because the brackets added below could hide a fault in it.
        Parse(pattern, place);

        // The line break ends any (?x) comment at the end of the pattern. The added (?x) keeps it from having to match.
        return Parse($"\\A(?-m:{pattern}(?x)\n)\\z", place);
    }
}
