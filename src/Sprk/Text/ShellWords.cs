namespace Sprk.Text;

/// <summary>Words as a POSIX shell would need them typed.</summary>
internal static class ShellWords
{
    private const char NoQuote = '\0';

    public static string Quote(string word)
    {
        var isOption = word.StartsWith('-');
        var isSafe = word.All(c => char.IsAsciiLetterOrDigit(c) || "_-+./:,@%".Contains(c) || (c == '=' && isOption));
        return word.Length > 0 && isSafe ? word : $"'{word.Replace("'", @"'\''")}'";
    }

    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    /// <summary>The words of a line up to its first pipe, redirection or comment, with nothing expanded.</summary>
    public static List<string> Split(string line)
    {
        List<string> words = [];
        StringBuilder? word = null;
        var quote = NoQuote;
        for (var i = 0; i < line.Length; i++)
        {
            var c = line[i];
            var endsCommand = "|&;<>".Contains(c) || (c == '#' && word is null);
            if (quote == NoQuote && (char.IsWhiteSpace(c) || endsCommand))
            {
                // The digit of "2>" belongs to the redirection.
                var isStreamNumber = c == '>' && word is { Length: 1 } && word[0] is '1' or '2';
                if (word is not null && !isStreamNumber)
                    words.Add(word.ToString());
                if (endsCommand)
                    return words;
                word = null;
                continue;
            }

            word ??= new();
            if (c == quote)
            {
                quote = NoQuote;
            }
            else if (quote == NoQuote && c is '"' or '\'')
            {
                quote = c;
            }
            else
            {
                if (c == '\\' && i + 1 < line.Length && CanBeEscaped(line[i + 1], quote))
                    i++;
                word.Append(line[i]);
            }
        }

        return word is null ? words : [.. words, word.ToString()];
    }

    private static bool CanBeEscaped(char c, char quote) => quote == NoQuote || (quote == '"' && "\"\\$`".Contains(c));
}
