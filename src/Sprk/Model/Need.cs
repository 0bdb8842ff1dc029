using Sprk.Diagnostics;
using Sprk.Syntax;

namespace Sprk.Model;

/// <summary>An option to run first, and the words to give it when it was not typed.</summary>
internal sealed record Need(string Flag, IReadOnlyList<Word> Words, SourceRange Place)
{
    /// <summary>
    /// Reads an option and all its words. A <c>--</c> straight after the option only announces a flag among them, and is left out.
    /// </summary>
    public static Need Of(List<Word> words)
    {
        var first = words.Count > 1 && AnnouncesFlag(words, 1) ? 2 : 1;
        return new(words[0].Plain, words[first..], words[0].Place);
    }

    /// <summary>
    /// Cuts a line into options with their words. After a <c>--</c>, a flag is a word and starts no other option.
    /// </summary>
    public static List<List<Word>> Split(List<Word> words)
    {
        List<List<Word>> groups = [];
        var flagsAreWords = false;
        for (var i = 0; i < words.Count; i++)
        {
            if (i == 0 || (words[i].IsFlag && !flagsAreWords))
                groups.Add([]);
            groups[^1].Add(words[i]);
            flagsAreWords = flagsAreWords || AnnouncesFlag(words, i);
        }

        return groups;
    }

    /// <summary>The flag of each option on a line.</summary>
    public static List<Word> FlagsIn(List<Word> words) => Split(words).ConvertAll(group => group[0]);

    private static bool AnnouncesFlag(List<Word> words, int at) =>
        words[at] is { IsQuoted: false, Literal: "--" } && words.FindIndex(at + 1, StartsWithDash) >= 0;

    // Also a flag with a hole in it, such as --target={{ name }}.
    private static bool StartsWithDash(Word word) => word.Place.Text.StartsWith('-');
}
