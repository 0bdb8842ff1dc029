namespace Sprk.Files;

internal enum LanguageFamily
{
    Unknown,
    Braces,
    DotNet,
    Go,
    Python,
    Ruby,
    Lua,
    Shell,
    Yaml,
    Ini,
    Markdown,
    Make,
}

/// <summary>What a single line says about the structure of a file, judged by the file's name.</summary>
internal sealed class Language(string path)
{
    /// <summary>The rank of a line that is no heading. The outermost heading has rank 1.</summary>
    public const int NoHeading = int.MaxValue;

    private const int TabWidth = 8;

    public LanguageFamily Family { get; } = FamilyOf(Path.GetFileName(path).ToLowerInvariant());

    /// <summary>One level of indentation in a file that has none yet.</summary>
    public string UsualStep =>
        Family switch
        {
            LanguageFamily.Go or LanguageFamily.Make => "\t",
            LanguageFamily.Python => "    ",
            _ => "  ",
        };

    private bool HasBraces => Family is LanguageFamily.Braces or LanguageFamily.DotNet or LanguageFamily.Go;

    /// <summary>The column at which a line's text starts.</summary>
    public static int Width(ReadOnlySpan<char> line)
    {
        var width = 0;
        foreach (var blank in Indentation.Of(line))
            width += blank == '\t' ? TabWidth - width % TabWidth : 1;
        return width;
    }

    public static bool IsDashItem(ReadOnlySpan<char> line) => line.TrimStart() is ['-'] or ['-', ' ', ..];

    /// <summary>How deep a line is. The items of a YAML list are under their key even when they are not indented.</summary>
    public int Depth(ReadOnlySpan<char> line) => Width(line) + (Family == LanguageFamily.Yaml && IsDashItem(line) ? 1 : 0);

    public bool IsCode(ReadOnlySpan<char> line) => !line.IsWhiteSpace() && !IsComment(line);

    /// <summary>Lines for a preprocessor count too, since they also stand at the margin of any block.</summary>
    public bool IsComment(ReadOnlySpan<char> line) =>
        line.TrimStart() switch
        {
            ['<', '!', '-', '-', ..] => true,
            _ when Family == LanguageFamily.Markdown => false,
            ['#', '[', ..] => !HasBraces,
            ['#', .. var rest] => !HasBraces || rest is [] or [' ', ..] || IsPreprocessorWord(TextLines.FirstWord(rest)),
            ['/', '/' or '*', ..] => HasBraces || Family == LanguageFamily.Unknown,
            ['*'] or ['*', ' ' or '/', ..] => HasBraces,
            ['-', '-'] or ['-', '-', ' ', ..] => Family is LanguageFamily.Lua or LanguageFamily.Unknown,
            [';', ..] => Family is LanguageFamily.Ini or LanguageFamily.Unknown,
            _ => false,
        };

    public int HeadingRank(ReadOnlySpan<char> line)
    {
        switch (Family)
        {
            case LanguageFamily.Markdown:
                var title = line.TrimStart('#');
                return title.Length < line.Length && title is [' ', ..] ? line.Length - title.Length : NoHeading;
            case LanguageFamily.Yaml:
                return line.TrimEnd() is "---" ? 1 : NoHeading;
            case LanguageFamily.Ini or LanguageFamily.Unknown:
                return WithoutComment(line) is ['[', not (' ' or '"'), .., ']'] ? 1 : NoHeading;
            default:
                return NoHeading;
        }
    }

    /// <summary>Whether a line starts a decorator or an attribute, which belongs to the declaration below it.</summary>
    public bool IsDecorator(ReadOnlySpan<char> line) =>
        WithoutComment(line).TrimStart() switch
        {
            [.., ';' or '}'] => false,
            ['@', ..] and not [.., not '(', ' ', '{'] => Family is LanguageFamily.Python or LanguageFamily.Braces,
            ['#', '[', ..] => Family == LanguageFamily.Braces,
            ['[', .., ']' or '('] and var text => Family == LanguageFamily.DotNet && !text.StartsWith("[assembly:"),
            _ => false,
        };

    /// <summary>Whether what follows a line is one level in. Tags and the rules of a Makefile need more than the line.</summary>
    public bool Opens(ReadOnlySpan<char> line)
    {
        if (IsComment(line))
            return false;
        var code = WithoutComment(line).TrimStart();
        if (code is [.., '{' or '[' or '('])
            return true;
        var first = TextLines.FirstWord(code);
        var last = code[(code.LastIndexOfAny(" ;") + 1)..];
        return Family switch
        {
            LanguageFamily.Python => code is [.., ':'],
            LanguageFamily.Yaml => code is [.., ':'] || last is "|" or "|-" or "|+" or ">" or ">-" or ">+",
            LanguageFamily.Shell => last is "do" or "then" or "else",
            LanguageFamily.Lua => last is "do" or "then" or "else" || (code.IndexOf("function") >= 0 && code is [.., ')']),
            LanguageFamily.Ruby => last is not "end" && (last is "do" || HasBlockArguments(code) || IsRubyOpener(first)),
            _ => false,
        };
    }

    /// <summary>Whether what stands above a line is one level in.</summary>
    public bool Closes(ReadOnlySpan<char> line) =>
        line.TrimStart() is ['}' or ']' or ')', ..] or ['<', '/', ..]
        || (Family, TextLines.FirstWord(line).ToString())
            is (LanguageFamily.Ruby or LanguageFamily.Lua, "end")
                or (LanguageFamily.Shell, "fi" or "done");

    /// <summary>Whether a line closes one branch and opens the next, as <c>else</c> does.</summary>
    public bool StartsBranch(ReadOnlySpan<char> line) =>
        Family is LanguageFamily.Python or LanguageFamily.Ruby or LanguageFamily.Lua or LanguageFamily.Shell
        && TextLines.FirstWord(line) is "else" or "elif" or "elsif" or "elseif" or "except" or "finally" or "rescue" or "ensure"
            or "when";

    /// <summary>A line without the comment and the blanks at its end.</summary>
    public ReadOnlySpan<char> WithoutComment(ReadOnlySpan<char> line)
    {
        var mark = HasBraces ? " //" : " #";
        var quote = '\0';
        for (var i = 0; i < line.Length; i++)
        {
            if (quote == '\0' && line[i..].StartsWith(mark))
                return line[..i].TrimEnd();
            if (line[i] == quote)
                quote = '\0';
            else if (quote == '\0' && line[i] is '"' or '\'')
                quote = line[i];
        }

        return line.TrimEnd();
    }

    private static bool HasBlockArguments(ReadOnlySpan<char> code) =>
        code is [.., '|'] && (code.IndexOf(" do |") >= 0 || code.IndexOf("{ |") >= 0);

    private static bool IsRubyOpener(ReadOnlySpan<char> word) =>
        word is "class" or "module" or "def" or "if" or "unless" or "while" or "begin" or "else" or "elsif" or "rescue" or "ensure";

    private static bool IsPreprocessorWord(ReadOnlySpan<char> word) =>
        word is "if" or "ifdef" or "ifndef" or "elif" or "else" or "endif" or "region" or "endregion" or "pragma" or "nullable";

    private static LanguageFamily FamilyOf(string name) =>
        name[(name.LastIndexOf('.') + 1)..] switch
        {
            "cs" or "csx" => LanguageFamily.DotNet,
            "go" => LanguageFamily.Go,
            "js" or "jsx" or "mjs" or "cjs" or "ts" or "tsx" or "mts" or "cts" or "vue" or "json" or "jsonc" =>
                LanguageFamily.Braces,
            "c" or "h" or "cc" or "cpp" or "hpp" or "rs" or "swift" or "dart" or "php" or "css" or "scss" => LanguageFamily.Braces,
            "java" or "kt" or "kts" or "scala" or "groovy" or "gradle" => LanguageFamily.Braces,
            "py" or "pyi" or "pyw" => LanguageFamily.Python,
            "rb" or "rake" or "ru" or "gemspec" or "gemfile" or "rakefile" or "podfile" or "vagrantfile" => LanguageFamily.Ruby,
            "ex" or "exs" or "cr" => LanguageFamily.Ruby,
            "lua" => LanguageFamily.Lua,
            "sh" or "bash" or "zsh" or "bashrc" or "zshrc" or "profile" => LanguageFamily.Shell,
            "yml" or "yaml" => LanguageFamily.Yaml,
            "ini" or "toml" or "cfg" or "editorconfig" or "gitconfig" or "service" or "desktop" => LanguageFamily.Ini,
            "md" or "markdown" or "mdx" => LanguageFamily.Markdown,
            "mk" or "makefile" or "gnumakefile" => LanguageFamily.Make,
            _ => name.StartsWith("makefile.", StringComparison.Ordinal) ? LanguageFamily.Make : LanguageFamily.Unknown,
        };
}
