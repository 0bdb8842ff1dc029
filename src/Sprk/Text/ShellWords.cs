namespace Sprk.Text;

/// <summary>Words as a POSIX shell would need them typed.</summary>
internal static class ShellWords
{
    public static string Quote(string word) =>
        word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "_-+./:,@%".Contains(c) || (c == '=' && word[0] == '-'))
            ? word
            : $"'{word.Replace("'", @"'\''")}'";

    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    /// <summary>The words of a line up to its first pipe, redirection or comment, with nothing expanded.</summary>
    public static List<string> Split(string line)
    {
        List<string> words = [];
        StringBuilder? word = null;
        var quote = '\0';
        for (var i = 0; i < line.Length; i++)
        {
            var c = line[i];
            if (quote == '\0' && (char.IsWhiteSpace(c) || "|&;<>".Contains(c) || (c == '#' && word is null)))
            {
                if (word is not null && !(c == '>' && word is { Length: 1 } && word[0] is '1' or '2'))
                    words.Add(word.ToString());
                word = null;
                if (!char.IsWhiteSpace(c))
                    break;
                continue;
            }

            word ??= new();
            if (c == quote || (quote == '\0' && c is '"' or '\''))
                quote = c == quote ? '\0' : c;
            else
                word.Append(
                    c == '\\' && i + 1 < line.Length && (quote == '\0' || (quote == '"' && "\"\\$`".Contains(line[i + 1])))
                        ? line[++i]
                        : c
                );
        }

        return word is null ? words : [.. words, word.ToString()];
    }
}
