using Sprk.Diagnostics;

namespace Sprk.Platform;

/// <summary>
/// Windows gives a program one text, which the program splits into words itself. This writes that text for each kind of
/// program, so that it gets the words as they were.
/// </summary>
/// <param name="Application">The file that Windows starts.</param>
/// <param name="Text">All of the command line.</param>
internal sealed record WindowsCommandLine(string Application, string Text)
{
    /// <summary>The variable through which a batch file's words get a percent sign.</summary>
    public const string PercentVariable = "SPRK_PERCENT";

    private const string PlainToCmd = @"#$*+-./:?@\_~";

    public static WindowsCommandLine For(string program, List<string> words)
    {
        var arguments = words[1..];
        if (IsBatchFile(program))
            return ForBatchFile(program, words[0], arguments);
        IEnumerable<string> written;
        if (Path.GetFileName(program).Equals("cmd.exe", StringComparison.OrdinalIgnoreCase))
            written = WordsForCmd(arguments);
        else if (GitForWindows.IsUnixProgram(program))
            written = arguments.Select(QuoteForCygwin);
        else
            written = arguments.Select(QuoteIfNeeded);
        return new(program, string.Join(' ', written.Prepend($"\"{program}\"")));
    }

    public static bool IsBatchFile(string path) => Path.GetExtension(path).ToLowerInvariant() is ".cmd" or ".bat";

    // cmd takes off the outer quotes. With /v:off an exclamation mark means nothing to it.
    private static WindowsCommandLine ForBatchFile(string program, string name, List<string> arguments)
    {
        if (arguments.Exists(word => word.AsSpan().ContainsAny('\r', '\n')))
            throw new SprkException(
                Codes.BadValue,
                $"'{name}' is a batch file, and cmd cannot give it a word that holds a line break",
                hint: "pass the text in a file or with @env, or run the program that the batch file starts"
            );
        var line = string.Join(' ', arguments.Select(QuoteForBatchFile).Prepend($"\"{program}\""));

        // cmd expands %NAME% inside quotes too, and has no escape for that. But it does not expand what a variable gives.
        var guarded = line.Replace("%", $"%{PercentVariable}%");
        var cmd = Path.Join(Environment.SystemDirectory, "cmd.exe");
        return new(cmd, $"\"{cmd}\" /d /e:on /v:off /s /c \"{guarded}\"");
    }

    // Inside quotes, & | < > and ^ are text, however often the line is read. A doubled quote keeps the rest inside them.
    private static string QuoteForBatchFile(string word)
    {
        var isPlain = word.Length > 0 && word.All(one => char.IsAsciiLetterOrDigit(one) || PlainToCmd.Contains(one));
        return isPlain ? word : Quote(word, escapeOfQuote: '"');
    }

    // One word after /c is a line of code. cmd takes off its outer quotes, and knows no escape for those within.
    private static IEnumerable<string> WordsForCmd(List<string> arguments)
    {
        if (arguments is not [.. var flags, "/c" or "/C", var line] || flags.Exists(flag => flag is "/c" or "/C"))
            return arguments.Select(QuoteIfNeeded);

        // A file's path needs quotes that stay, since it may hold a space, a bracket or an ampersand.
        var isFile = Path.IsPathFullyQualified(line) && File.Exists(line);
        return [.. flags.Select(QuoteIfNeeded), "/c", isFile ? $"\"\"{line}\"\"" : $"\"{line}\""];
    }

    // Outside quotes Cygwin expands patterns and braces, and inside them a backslash escapes another.
    private static string QuoteForCygwin(string word)
    {
        var quoted = $"\"{word.Replace(@"\", @"\\").Replace("\"", "\\\"")}\"";

        // It reads no escapes in a word that seems to start with a drive, so empty quotes go in front of that.
        return word is [_, ':', ..] ? $"''{quoted}" : quoted;
    }

    private static string QuoteIfNeeded(string word) =>
        word.Length == 0 || word.Any(one => one == '"' || char.IsWhiteSpace(one)) ? Quote(word, escapeOfQuote: '\\') : word;

    // The rules of Microsoft's C runtime: backslashes are doubled only before a quote.
    private static string Quote(string word, char escapeOfQuote)
    {
        var quoted = new StringBuilder("\"");
        var backslashes = 0;
        foreach (var character in word)
        {
            if (character == '"')
                quoted.Append('\\', backslashes).Append(escapeOfQuote);
            backslashes = character == '\\' ? backslashes + 1 : 0;
            quoted.Append(character);
        }

        return quoted.Append('\\', backslashes).Append('"').ToString();
    }
}
