using System.Text.RegularExpressions;
using CsCheck;
using Sprk.Files;
using Sprk.Tests.Safety;
using Sprk.Text;

namespace Sprk.Tests.Formats;

public sealed class ManyReplacementTests
{
    private static readonly string[] PatternParts =
    [
        .. "a b ab abab ; ^ $ . ? * + | ( ( ) ) (?: (?<n> (?i) (?= (?<= {2} {0,1} {a} [ab] [^a] [ -b] [\\t-b]".Split(' '),
        .. @"\s \S \d \w \W \b \n \; \1 \z \A".Split(' '),
    ];

    private static readonly Gen<string> AnyPattern = Joined(PatternParts, 1, 6).Where(IsValid);
    private static readonly Gen<string> AnyText = Joined(["a", "b", "ab", "abab", "A", ";", "1", " ", "\n", "\n", "\r\n"], 0, 30);
    private static readonly Gen<string> AnyResult = Joined(["a", "x", "abab", "$1", "$&", "$`", "\n"], 0, 3);

    [Fact]
    public void A_pattern_gives_the_same_through_the_index_of_lines_as_on_the_whole_text() =>
        Seeded.Check(Gen.Select(AnyText, AnyPattern, AnyResult, Gen.Bool), 5000, sample =>
        {
            var (text, pattern, result, again) = sample;
            string Replace(int earlierSearches)
            {
                var file = new EditedFile("file", new(Encoding.UTF8.GetBytes(text)), new()) { Searches = earlierSearches };
                try
                {
                    Replacement.OfPattern(file, Patterns.Parse(pattern, default), result, again);
                    Replacement.OfPattern(file, Patterns.Parse(pattern, default), result, again);
                    return file.Text;
                }
                catch (SprkException failure)
                {
                    return failure.Code + file.Text;
                }
            }

            Assert.Equal(Replace(earlierSearches: 0), Replace(earlierSearches: 1000));
        });

    [Theory]
    [InlineData(@"^old (17);$", "old 17;")]
    [InlineData(@"version = ""[\d.]+""", "version = \"")]
    [InlineData(@"colou?rful\.css", "rful.css")]
    [InlineData(@"(first|second) one", " one")]
    [InlineData(@"first|second", null)]
    [InlineData(@"name\s*=", null)]
    [InlineData(@"(?i)name", null)]
    public void The_index_is_asked_for_text_that_every_match_has(string pattern, string expected) =>
        Assert.Equal(expected, LinePattern.TextInEveryMatch(pattern));

    private static Gen<string> Joined(string[] parts, int least, int most) =>
        Gen.OneOf(parts).Array[least, most].Select(chosen => string.Concat(chosen));

    private static bool IsValid(string pattern)
    {
        try
        {
            return new Regex(pattern) is not null;
        }
        catch (RegexParseException)
        {
            return false;
        }
    }
}
