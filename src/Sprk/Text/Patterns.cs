using System.Text.RegularExpressions;

namespace Sprk.Text;

/// <summary>Makes the regular expressions that authors write, all with the time limit.</summary>
internal static class Patterns
{
    public static Regex Parse(string pattern, Place place)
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
}
